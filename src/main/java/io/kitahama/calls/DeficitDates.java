package io.kitahama.calls;

import io.kitahama.accounts.SecuritiesAccounts;
import io.kitahama.core.AccountId;
import io.kitahama.core.AccountRange;
import io.kitahama.core.Denomination;
import io.kitahama.core.Message;
import io.kitahama.core.Money;
import io.kitahama.ledger.Balances;
import io.kitahama.ledger.Entry;
import io.kitahama.ledger.Ledger;
import io.kitahama.ledger.Movement;
import io.kitahama.ledger.MovementKind;
import io.kitahama.ledger.Settlement;
import io.kitahama.market.CalendarFollower;
import io.kitahama.market.CalendarShift;
import io.kitahama.notices.NewNotice;
import io.kitahama.notices.Notices;
import io.kitahama.platform.Sql;
import io.kitahama.rulebook.Rulebook;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;

/** Moves the deadlines of deficits with the calendar, and gives back what was swept at a cut-off that never was. */
@Component
@Order(51)
class DeficitDates implements CalendarFollower {

    private static final String NOTICE = "calls.notice.DEFICIT_MOVED";

    private final Sql sql;
    private final Ledger ledger;
    private final Settlement settlement;
    private final SecuritiesAccounts securities;
    private final Deficits deficits;
    private final Notices notices;
    private final Balances balances;

    DeficitDates(
            Sql sql,
            Ledger ledger,
            Settlement settlement,
            SecuritiesAccounts securities,
            Deficits deficits,
            Notices notices,
            Balances balances) {
        this.sql = sql;
        this.ledger = ledger;
        this.settlement = settlement;
        this.securities = securities;
        this.deficits = deficits;
        this.notices = notices;
        this.balances = balances;
    }

    @Override
    public List<Message> foresee(CalendarShift shift) {
        long moving = recent(shift).stream()
                .filter(deficit -> isOwed(deficit) && !deadline(deficit, shift).equals(deficit.dueAt()))
                .count();
        return moving == 0 ? List.of() : List.of(Message.of("calls.calendar.deficits", moving));
    }

    @Override
    public void follow(CalendarShift shift) {
        if (!shift.movesDays()) {
            return;
        }
        for (Deficit deficit : recent(shift)) {
            sql.update(
                    "update deficit set value_date = ? where id = ?",
                    shift.settlement(deficit.valueDate()),
                    deficit.id());
            Instant dueAt = deadline(deficit, shift);
            if (isOwed(deficit) && !dueAt.equals(deficit.dueAt())) {
                Money returned = giveBack(deficit, shift);
                moveTo(deficits.get(deficit.id()), dueAt, returned, shift.after());
            }
        }
        // An older debt is tried at every cut-off.
        sql.update(
                "update deficit set sweep_at = ? where status = 'DEBT' and sweep_at > ?",
                deficits.nextCutOff(shift.now()),
                shift.now());
        if (!shift.reopened().isEmpty()) {
            settleWhatHasComeBack(shift);
        }
    }

    private List<Deficit> recent(CalendarShift shift) {
        if (!shift.movesDays()) {
            return List.of();
        }
        Instant since = shift.firstDay().atStartOfDay(shift.after().zone()).toInstant();
        return sql.list("select * from deficit where due_at >= ? order by id", Deficit::read, since);
    }

    /** Unpaid, or paid only by a sweep. */
    private static boolean isOwed(Deficit deficit) {
        return deficit.status() != Deficit.Status.WRITTEN_OFF
                && deficit.status() != Deficit.Status.WITHDRAWN
                && deficit.paid().isLessThan(deficit.amount());
    }

    private Instant deadline(Deficit deficit, CalendarShift shift) {
        Rulebook rulebook = shift.after();
        Instant usual = rulebook.transferCutOff(shift.settlement(deficit.valueDate()));
        if (usual.isAfter(deficit.dueAt()) || shift.closed().contains(rulebook.date(deficit.dueAt()))) {
            Instant moved = later(
                    usual, rulebook.transferCutOff(rulebook.calendar().onOrAfter(rulebook.date(deficit.dueAt()))));
            return later(
                    moved,
                    rulebook.transferCutOff(rulebook.valueDate(shift.now().plusSeconds(1))));
        }
        Instant fair = later(usual, rulebook.transferCutOff(shift.firstFairDay()));
        return !shift.reopened().isEmpty() && fair.isBefore(deficit.dueAt()) ? fair : deficit.dueAt();
    }

    /** Money that has counted toward a margin call stays: without it the customer could be liquidated. */
    private Money giveBack(Deficit deficit, CalendarShift shift) {
        AccountId account = deficit.account();
        if (deficit.swept().isZero()
                || sql.exists(
                        "select id from call_payment where account_id = ? and paid_at >= ? limit 1",
                        account,
                        deficit.dueAt())) {
            return Money.ZERO;
        }
        Money spare = ledger.lock(account).marginCash().atLeastZero().min(deficit.swept());
        List<Movement> movements =
                balances.entries(AccountRange.of(account), shift.firstTradingDay(), shift.firstFairDay()).stream()
                        .map(Entry::movement)
                        .toList();
        movements.stream()
                .filter(movement -> movement.kind() == MovementKind.DEFICIT_SWEEP)
                .filter(movement -> movement.reference().startsWith("deficit/" + deficit.id() + "/"))
                .forEach(sweep -> giveBackTheRest(sweep, movements));
        sql.update("update deficit set swept = 0, paid = paid + ? where id = ?", spare, deficit.id());
        return deficit.swept();
    }

    /** In the form that a correction gives money back in, so that neither returns it a second time. */
    private void giveBackTheRest(Movement sweep, List<Movement> movements) {
        Money before = movements.stream()
                .filter(movement -> movement.reference().contains("/" + sweep.reference() + "#"))
                .map(Movement::amount)
                .reduce(Money.ZERO, Money::plus);
        Money rest = sweep.amount().minus(before);
        if (rest.isPositive()) {
            securities.move(new CashReplay.Needless(sweep, rest, before).givingBack(rest));
        }
    }

    private void moveTo(Deficit deficit, Instant dueAt, Money returned, Rulebook rulebook) {
        boolean unpaid = deficit.outstanding().isPositive();
        if (unpaid) {
            sql.update(
                    "update deficit set status = 'OPEN', due_at = ?, sweep_at = ?, closed_at = null where id = ?",
                    dueAt,
                    dueAt,
                    deficit.id());
        }
        Denomination currency = rulebook.denomination();
        Message body = unpaid
                ? Message.of(
                        NOTICE + ".body", currency.format(deficit.outstanding()), Message.time(dueAt, rulebook.zone()))
                : Message.verbatim("");
        if (returned.isPositive()) {
            body = Message.of(NOTICE + ".returned", currency.format(returned), body);
        }
        if (unpaid || returned.isPositive()) {
            notices.send(new NewNotice(
                    deficit.account(), "DEFICIT_MOVED", "calendar/" + UUID.randomUUID(), Message.of(NOTICE), body));
        }
    }

    /** A value date that has come back may have begun. Its cash settles now, and its deficits get a whole day. */
    private void settleWhatHasComeBack(CalendarShift shift) {
        long last = sql.number("select max(id) from deficit");
        settlement.settleThrough(shift.today(), AccountRange.ALL);
        Instant fair = shift.after().transferCutOff(shift.firstFairDay());
        for (Deficit raised :
                sql.list("select * from deficit where id > ? and due_at < ?", Deficit::read, last, fair)) {
            moveTo(raised, fair, Money.ZERO, shift.after());
        }
    }

    private static Instant later(Instant one, Instant other) {
        return one.isAfter(other) ? one : other;
    }
}
