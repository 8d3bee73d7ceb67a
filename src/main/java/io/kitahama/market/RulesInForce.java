package io.kitahama.market;

import io.kitahama.core.Denomination;
import io.kitahama.market.rules.Rulebooks;
import io.kitahama.rulebook.Rulebook;
import java.time.Clock;
import java.time.LocalDate;
import lombok.AccessLevel;
import lombok.RequiredArgsConstructor;
import org.springframework.stereotype.Component;

/**
 * The rulebook that this database runs on, with the days that staff have added to its calendar. It lives in the
 * database, so all instances agree.
 */
@Component
@RequiredArgsConstructor(access = AccessLevel.PACKAGE)
public class RulesInForce {

    private final Rulebooks rulebooks;
    private final Clock clock;

    public Rulebook current() {
        return rulebooks.current();
    }

    /** Any version that was ever in force here. */
    public Rulebook version(String version) {
        return rulebooks.version(version);
    }

    public Denomination denomination() {
        return current().denomination();
    }

    /** The calendar date now, in the broker's zone. */
    public LocalDate today() {
        return current().date(clock.instant());
    }

    /** The broker's trading day now. */
    public LocalDate tradingDay() {
        return current().tradingDay(clock.instant());
    }

    /** Puts a rulebook, as its file has it, in force. Refuses another currency: every stored amount would change. */
    public void adopt(Rulebook book) {
        rulebooks.adopt(book, null);
    }
}
