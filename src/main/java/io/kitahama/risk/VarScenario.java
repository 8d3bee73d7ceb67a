package io.kitahama.risk;

import io.kitahama.core.Message;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * One scenario of VaR.
 *
 * @param date the day on which the past move ended; null for a made-up one
 */
public record VarScenario(Kind kind, @Nullable LocalDate date, Shock shock) {

    public enum Kind {
        /** A move of the window, adjusted toward current volatility. */
        HISTORICAL,
        /** One of the worst moves of all history, as it happened. */
        STRESS,
        /** A point of a fixed grid, or the least move that is always covered. */
        FIXED;

        public Message label() {
            return Message.of("risk.scenario." + name());
        }
    }
}
