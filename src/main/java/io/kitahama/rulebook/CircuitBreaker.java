package io.kitahama.rulebook;

import io.kitahama.rulebook.yaml.Section;
import io.kitahama.rulebook.yaml.Value;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.List;

/**
 * When an exchange halts a futures product and its options (サーキット・ブレーカー).
 *
 * @param watch how long the lead month must stay near its limit
 * @param nearShare how near, as a share of the normal limit's width
 * @param exclusions the hours in which it is not set off
 */
public record CircuitBreaker(
        Duration watch, BigDecimal nearShare, Duration halt, List<DailyWindow> exclusions, ZoneId zone) {

    static CircuitBreaker read(Section rule, ZoneId zone) {
        return new CircuitBreaker(
                rule.get("watchSeconds").seconds(),
                rule.get("nearPercent").positive().movePointLeft(2),
                rule.get("haltSeconds").seconds(),
                rule.list("exclusions", Value::window),
                zone);
    }

    public boolean isExcludedAt(Instant instant) {
        LocalTime time = LocalTime.ofInstant(instant, zone);
        return exclusions.stream().anyMatch(window -> window.contains(time));
    }
}
