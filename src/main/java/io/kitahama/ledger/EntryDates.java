package io.kitahama.ledger;

import io.kitahama.core.Message;
import io.kitahama.core.Money;
import io.kitahama.core.Refusal;
import io.kitahama.ledger.Redatings.Move;
import io.kitahama.ledger.Redatings.Subject;
import io.kitahama.ledger.books.EntryStore;
import io.kitahama.ledger.books.UnsettledCashStore;
import io.kitahama.ledger.books.UnsettledCashStore.Due;
import io.kitahama.market.CalendarFollower;
import io.kitahama.market.CalendarShift;
import io.kitahama.market.CalendarShift.Dates;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.stream.Collectors;
import lombok.AccessLevel;
import lombok.RequiredArgsConstructor;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;

/** Moves the dates of ledger entries with the calendar. It is the only change that an entry ever has: no amount moves. */
@Component
@Order(10)
@RequiredArgsConstructor(access = AccessLevel.PACKAGE)
public class EntryDates implements CalendarFollower {

    private static final int ACCOUNTS_AT_ONCE = 50_000;

    private record Moved(long id, Movement was, Dates to) {}

    private final EntryStore entries;
    private final UnsettledCashStore unsettled;
    private final Ledger ledger;
    private final Balances balances;
    private final Redatings redatings;

    @Override
    public void follow(CalendarShift shift) {
        balances.ranges(ACCOUNTS_AT_ONCE).forEach(ledger::lock);
        if (!shift.movesDays()) {
            return;
        }
        BiPredicate<Long, LocalDate> onceBy = redatings.onceBy(Subject.ENTRY, shift);
        move(entries.since(shift.firstTradingDay(), false), entry -> {
            if (entry.movement().kind() == MovementKind.SETTLEMENT) {
                LocalDate day = shift.settlement(entry.movement().valueDate());
                return new Dates(day, day);
            }
            return shift.moved(
                    datesOf(entry),
                    day -> onceBy.test(entry.id(), day)
                            || !entry.postedAt().isAfter(shift.after().transferCutOff(day)));
        });
    }

    /** Gives the entries of these trades, by id, their trades' new dates. */
    public void followTrades(CalendarShift shift, Map<Long, Dates> trades) {
        move(
                entries.since(shift.firstTradingDay(), true),
                entry -> trades.getOrDefault(
                        TradeReference.tradeIdIn(entry.movement().reference()), datesOf(entry)));
    }

    private void move(List<Entry> candidates, Function<Entry, Dates> rule) {
        List<Moved> moved = new ArrayList<>();
        for (Entry entry : candidates) {
            Dates dates = rule.apply(entry);
            if (!dates.equals(datesOf(entry))) {
                moved.add(new Moved(entry.id(), entry.movement(), dates));
            }
        }
        Redatings.inBatches(moved.stream().collect(Collectors.toMap(Moved::id, Moved::to)), entries::setDates);
        redatings.add(
                Subject.ENTRY,
                moved.stream()
                        .map(each -> new Move(
                                each.id(), each.was().tradingDay(), each.to().tradingDay()))
                        .toList());
        redatings.add(
                Subject.ENTRY_VALUE,
                moved.stream()
                        .map(each -> new Move(
                                each.id(), each.was().valueDate(), each.to().valueDate()))
                        .toList());
        moveUnsettled(moved);
    }

    /** A settlement moves with what it settled, so cash that has been settled nets to nothing on both dates. */
    private void moveUnsettled(List<Moved> moved) {
        List<Due> changes = new ArrayList<>();
        for (Moved each : moved) {
            Money amount = each.was().changeTo(Book.UNSETTLED);
            if (!amount.isZero()) {
                changes.add(new Due(each.was().valueDate(), each.was().account(), amount.negated()));
                changes.add(new Due(each.to().valueDate(), each.was().account(), amount));
            }
        }
        unsettled.add(changes);
        unsettled.deleteZeros();
    }

    private static Dates datesOf(Entry entry) {
        return new Dates(entry.movement().tradingDay(), entry.movement().valueDate());
    }

    /** Refuses to reopen a day once the second business day after it has begun, since one settlement then holds the cash of two trading days. */
    @Override
    public List<Message> foresee(CalendarShift shift) {
        for (LocalDate day : shift.reopened()) {
            LocalDate mixed = shift.before().calendar().plus(day, 2);
            if (!shift.today().isBefore(mixed)) {
                throw new Refusal("BAD_FILE", "market.holidays.settled", day, mixed);
            }
        }
        return List.of();
    }
}
