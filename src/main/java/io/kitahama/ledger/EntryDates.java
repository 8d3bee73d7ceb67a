package io.kitahama.ledger;

import io.kitahama.core.AccountId;
import io.kitahama.core.Message;
import io.kitahama.core.Money;
import io.kitahama.core.Refusal;
import io.kitahama.ledger.Redatings.Move;
import io.kitahama.ledger.Redatings.Subject;
import io.kitahama.market.CalendarFollower;
import io.kitahama.market.CalendarShift;
import io.kitahama.market.CalendarShift.Dates;
import io.kitahama.platform.Sql;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;

/** Moves the dates of ledger entries with the calendar. It is the only change that an entry ever has: no amount moves. */
@Component
@Order(10)
public class EntryDates implements CalendarFollower {

    private static final int ACCOUNTS_AT_ONCE = 50_000;

    private record Moved(long id, Movement was, Dates to) {}

    private record Due(LocalDate valueDate, AccountId account, Money amount) {}

    private final Sql sql;
    private final Ledger ledger;
    private final Balances balances;
    private final Redatings redatings;

    EntryDates(Sql sql, Ledger ledger, Balances balances, Redatings redatings) {
        this.sql = sql;
        this.ledger = ledger;
        this.balances = balances;
        this.redatings = redatings;
    }

    @Override
    public void follow(CalendarShift shift) {
        balances.ranges(ACCOUNTS_AT_ONCE).forEach(ledger::lock);
        if (!shift.movesDays()) {
            return;
        }
        BiPredicate<Long, LocalDate> onceBy = redatings.onceBy(Subject.ENTRY, shift);
        move(shift, "not like", entry -> {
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
        move(shift, "like", entry -> {
            long trade = Long.parseLong(entry.movement().reference().split("/", -1)[1]);
            return trades.getOrDefault(trade, datesOf(entry));
        });
    }

    private void move(CalendarShift shift, String ofTrades, Function<Entry, Dates> rule) {
        List<Moved> moved = new ArrayList<>();
        String query = "select * from ledger_entry where trading_day >= ? and reference " + ofTrades + " 'trade/%'";
        for (Entry entry : sql.list(query, Entry::read, shift.firstTradingDay())) {
            Dates dates = rule.apply(entry);
            if (!dates.equals(datesOf(entry))) {
                moved.add(new Moved(entry.id(), entry.movement(), dates));
            }
        }
        redatings.setDates("ledger_entry", moved.stream().collect(Collectors.toMap(Moved::id, Moved::to)));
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
        sql.batch(Ledger.ADD_TO_UNSETTLED, changes, due -> Sql.values(due.valueDate(), due.account(), due.amount()));
        sql.update("delete from unsettled_cash where amount = 0");
    }

    private static Dates datesOf(Entry entry) {
        return new Dates(entry.movement().tradingDay(), entry.movement().valueDate());
    }

    /** Once the second business day after a closure has begun, one settlement holds the cash of two trading days. */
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
