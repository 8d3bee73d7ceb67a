package io.kitahama.safety;

import java.time.LocalDate;
import java.util.List;

/**
 * The call that a mark must raise on one account, worked out before the run.
 *
 * @param shortfall maintenance less equity at the day's close, and what has been withdrawn since
 * @param calledEarlier whether an earlier call was open at the close, and so may ask for some of it already
 */
record CallDue(Books books, LocalDate day, double shortfall, long withdrawn, boolean calledEarlier) {

    static CallDue of(Broker broker, Books books, Prices mark) {
        LocalDate day = mark.markDay;
        List<Books.Lot> lots = books.lotsAtEndOf(day);
        double atTheClose = shortfall(mark, books.cashAtEndOf(day), lots);
        double asItStands = shortfall(mark, books.cashWhenAllHasSettled(), books.lots());
        // What closing since has freed may be taken out.
        long withdrawn = Math.max(0, Math.min(-books.transferredAfter(day), Math.round(asItStands - atTheClose)));
        boolean calledEarlier = broker.sql.exists(
                "select id from margin_call where account_id = ? and (closed_at is null or closed_at > ?)",
                books.account,
                day.atTime(BackOffice.CLOSE).atZone(Broker.TOKYO).toInstant());
        double shortfall = lots.isEmpty() ? 0 : Math.max(0, atTheClose + withdrawn);
        return new CallDue(books, day, shortfall, withdrawn, calledEarlier);
    }

    private static double shortfall(Prices mark, long cash, List<Books.Lot> lots) {
        double gains = lots.stream()
                .mapToDouble(lot -> lot.gainAt(mark.settlement(lot.listing())))
                .sum();
        return mark.atTheMark().margin(lots.stream().map(Books.Lot::leg), 1) - cash - gains;
    }

    void check(Broker broker, Events events) {
        long raised = broker.sql.number(
                "select coalesce(sum(amount), 0) from margin_call where account_id = ? and trading_day = ?",
                books.account,
                day);
        Breach.require(
                raised <= shortfall + Checks.TOLERANCE,
                "2: a call asks for no more than is short",
                raised,
                this,
                books.lots());
        Breach.require(
                calledEarlier || raised >= shortfall - Checks.TOLERANCE,
                "2: a call asks for all that is short, with what left before the run",
                raised,
                this,
                books.lots());
        events.countIf(raised > 0, "calls");
        events.countIf(withdrawn > 0, "withdrawals between the cut-off and the run");
        events.countIf(raised > 0 && withdrawn > 0, "calls that count a withdrawal");
    }
}
