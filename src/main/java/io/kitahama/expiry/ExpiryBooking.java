package io.kitahama.expiry;

import io.kitahama.core.AccountId;
import io.kitahama.core.AccountRange;
import io.kitahama.core.Series;
import io.kitahama.expiry.booking.DayPlan;
import io.kitahama.expiry.booking.DayPlans;
import io.kitahama.expiry.booking.ExpiryNotices;
import io.kitahama.expiry.booking.Leg;
import io.kitahama.expiry.booking.PositionKey;
import io.kitahama.expiry.instructions.Instructions;
import io.kitahama.ledger.Ledger;
import io.kitahama.platform.Transactions;
import io.kitahama.positions.BookedTrade;
import io.kitahama.positions.Booking;
import io.kitahama.positions.Positions;
import io.kitahama.positions.Trades;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import lombok.AccessLevel;
import lombok.RequiredArgsConstructor;
import org.springframework.stereotype.Service;

/**
 * Books exercise, assignment, lapse and final settlement, whatever they do to buying power or limits. Options go
 * first, since they can open a future that ends on the same day.
 */
@Service
@RequiredArgsConstructor(access = AccessLevel.PACKAGE)
public class ExpiryBooking {

    private final ExpiringSeries expiring;
    private final AssignedLots assigned;
    private final DayPlans plans;
    private final Instructions instructions;
    private final Ledger ledger;
    private final Positions positions;
    private final Trades trades;
    private final ExpiryNotices notices;
    private final Transactions transactions;

    /** Books what a nightly run has fixed and drawn, in one transaction. Returns the number of trades. */
    public long bookRun(LocalDate runDay, AccountRange range) {
        return transactions.get(() -> expiring.daysOfRun(runDay).stream()
                .mapToLong(day -> book(day, range, day.equals(runDay) ? plans.ownDates(day) : plans.dates(day)))
                .sum());
    }

    /** Brings a range into line with the day's prices and draws as they now stand. Needs a transaction. */
    long rebook(LocalDate day, AccountRange range) {
        return book(day, range, plans.ownDates(day));
    }

    /** @param usual the dates for an account that has had nothing booked for the day */
    private long book(LocalDate day, AccountRange range, BookingDates usual) {
        SortedSet<Series> series = expiring.fixedFor(day);
        if (series.isEmpty() && !assigned.drawnOn(day)) {
            return 0;
        }
        // Prices and draws are read under the lock, so that a correction cannot be overtaken by a run.
        ledger.lock(range);
        DayPlan plan = plans.read(day, series, range);
        Function<AccountId, BookingDates> dates =
                account -> plan.booked().dates(account, usual.now()).orElse(usual);
        instructions.endAsDone(plan.instructionsDue());

        SortedMap<PositionKey, List<Leg>> options = plan.optionsToBook();
        List<PositionKey> wrong = plan.toReverse(options.keySet());
        long booked = reverse(wrong, plan, dates);
        booked += book(options, plan, day, dates);
        booked += book(plan.finalSettlements(positions.lotsIn(plan.expiringFutures(), range)), plan, day, dates);
        notices.tell(day, plan, wrong, options, dates);
        return booked;
    }

    private int reverse(List<PositionKey> wrong, DayPlan plan, Function<AccountId, BookingDates> dates) {
        Map<BookingDates, List<Long>> ids = wrong.stream()
                .flatMap(holding -> plan.booked().trades(holding).stream())
                .collect(Collectors.groupingBy(
                        booked -> dates.apply(booked.trade().account()),
                        Collectors.mapping(BookedTrade::id, Collectors.toList())));
        ids.forEach((on, some) -> trades.reverse(some, on.tradingDay(), on.valueDate()));
        return ids.values().stream().mapToInt(List::size).sum();
    }

    private int book(
            SortedMap<PositionKey, List<Leg>> outcomes,
            DayPlan plan,
            LocalDate day,
            Function<AccountId, BookingDates> dates) {
        List<Booking> bookings = new ArrayList<>();
        outcomes.forEach((holding, legs) -> {
            int number = plan.booked().count(holding);
            for (Leg leg : legs) {
                number++;
                bookings.add(Booking.of(
                        leg.trade(holding.account(), dates.apply(holding.account()), holding.reference(day, number))));
            }
        });
        return bookings.isEmpty() ? 0 : trades.book(bookings).size();
    }
}
