package io.kitahama.safety;

import io.kitahama.accounts.DepositMoves;
import io.kitahama.core.Money;
import io.kitahama.core.Refusal;
import io.kitahama.margin.Margins;
import io.kitahama.margin.Transfer;
import io.kitahama.margin.Transfers;
import java.util.Optional;
import java.util.stream.DoubleStream;

/** Moves the customers' money. Each takes all that they may, after asking for a little more. */
record Cashier(Broker broker, Model model, Checks checks, Events events) {

    /** As much again stays in the deposit. */
    void payIn(Step.Who who, long yen) {
        Books books = model.customers.get(who);
        checks.after(() -> {
            moveDeposit(books, 2 * yen);
            transfer(books, yen);
        });
    }

    void withdrawAll(Step.Who who) {
        Books books = model.customers.get(who);
        Appraisal account = model.appraise(books);
        double allowed = model.isBarred(books) ? 0 : account.withdrawable();
        Margins margins = broker.get(Margins.class);
        long offered = margins.withdrawable(books.account, margins.buyingPower(books.account))
                .minor();
        Breach.require(
                offered <= allowed + Checks.TOLERANCE,
                "2, 3: no more is offered than may be withdrawn",
                offered,
                allowed,
                account);
        Breach.require(
                offered >= allowed - Checks.TOLERANCE,
                "2, 3: all that may be withdrawn is offered",
                offered,
                allowed,
                account);
        boolean refused = Broker.refusalOf(() -> transfer(books, -offered - 1)).isPresent();
        Breach.require(refused, "2, 3: no more can be withdrawn than is offered", offered, account);
        if (offered > 0) {
            checks.after(() -> transfer(books, -offered));
            events.count("withdrawals");
        }
    }

    void payOutAll(Step.Who who) {
        Books books = model.customers.get(who);
        Appraisal account = model.appraise(books);
        double owed = DoubleStream.of(0, -account.leastCashToCome(), -account.closeOut(), (double) broker.called(books))
                .max()
                .orElseThrow();
        long free = Math.max(0, books.deposit - Math.round(owed));
        long tooMuch = free + Checks.TOLERANCE;
        if (tooMuch <= books.deposit) {
            boolean refused =
                    Broker.refusalOf(() -> moveDeposit(books, -tooMuch)).isPresent();
            Breach.require(refused, "3: a payout leaves what is owed", tooMuch, owed, account);
            events.count("payouts refused");
        }
        if (free > Checks.TOLERANCE) {
            checks.after(() -> {
                Optional<Refusal> refusal = Broker.refusalOf(() -> moveDeposit(books, Checks.TOLERANCE - free));
                Breach.require(refusal.isEmpty(), "3: what is not owed is paid out", refusal, owed, account);
            });
            events.count("payouts");
        }
    }

    /** Into margin; negative out of it. */
    private void transfer(Books books, long yen) {
        Transfer.Direction direction = yen > 0 ? Transfer.Direction.TO_MARGIN : Transfer.Direction.TO_DEPOSIT;
        broker.get(Transfers.class).transfer(books.account, direction, Money.of(Math.abs(yen)));
        books.transfer(yen, broker.valueDate());
    }

    private void moveDeposit(Books books, long yen) {
        long line = broker.sql.number("select count(*) from ledger_entry");
        broker.approve(new DepositMoves.Move(books.account, Money.of(yen), "line " + line));
        books.deposit += yen;
    }
}
