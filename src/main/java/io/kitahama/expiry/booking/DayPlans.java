package io.kitahama.expiry.booking;

import io.kitahama.core.AccountRange;
import io.kitahama.core.Series;
import io.kitahama.expiry.AssignedLots;
import io.kitahama.expiry.BookingDates;
import io.kitahama.expiry.ExpiryPrices;
import io.kitahama.expiry.instructions.InstructionStore;
import io.kitahama.market.Marks;
import io.kitahama.market.RulesInForce;
import io.kitahama.positions.Positions;
import io.kitahama.positions.TradeHistory;
import java.time.Clock;
import java.time.LocalDate;
import java.util.Collection;
import lombok.RequiredArgsConstructor;
import org.springframework.stereotype.Component;

/** Reads a {@link DayPlan}, in a fixed number of statements. */
@Component
@RequiredArgsConstructor
public class DayPlans {

    private final RulesInForce rules;
    private final Marks marks;
    private final ExpiryPrices prices;
    private final Positions positions;
    private final TradeHistory history;
    private final AssignedLots assigned;
    private final InstructionStore instructions;
    private final Clock clock;

    public BookingDates dates(LocalDate day) {
        return BookingDates.of(day, rules.current(), marks, clock.instant());
    }

    /** The day itself, even if it has been marked. */
    public BookingDates ownDates(LocalDate day) {
        return new BookingDates(day, rules.current().settlementDay(day), clock.instant());
    }

    public DayPlan read(LocalDate day, Collection<Series> expiring, AccountRange range) {
        return new DayPlan(
                rules.current(),
                day,
                prices.require(expiring, day),
                positions.lotsIn(expiring, range),
                new BookedSoFar(day, history.between(day, dates(day).tradingDay(), range)),
                assigned.on(day, range),
                instructions.forExpiry(day, range));
    }
}
