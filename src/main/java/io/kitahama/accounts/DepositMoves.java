package io.kitahama.accounts;

import io.kitahama.access.Actor;
import io.kitahama.access.Operation;
import io.kitahama.access.Texts;
import io.kitahama.core.AccountId;
import io.kitahama.core.Denomination;
import io.kitahama.core.Message;
import io.kitahama.core.Money;
import io.kitahama.core.Refusal;
import io.kitahama.ledger.Book;
import io.kitahama.ledger.Cash;
import io.kitahama.ledger.Ledger;
import io.kitahama.ledger.Movement;
import io.kitahama.ledger.MovementKind;
import io.kitahama.market.RulesInForce;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.stereotype.Component;

/** Money that a customer pays into or takes out of their deposit (入出金). Staff enter it, and a second person approves. */
@Component
public class DepositMoves extends Operation<DepositMoves.Move> {

    private static final int LONGEST_REFERENCE = 100;

    /**
     * One line of the bank's statement.
     *
     * @param amount positive to pay in, negative to pay out
     * @param reference the bank's, so that no line is booked twice
     */
    public record Move(AccountId account, Money amount, String reference) {
        public Move {
            reference = Texts.required(reference, LONGEST_REFERENCE, Message.of("accounts.field.reference"));
        }

        String ledgerReference() {
            return "bank/" + reference;
        }
    }

    private final Ledger ledger;
    private final SecuritiesAccounts securities;
    private final RulesInForce rules;
    private final ObjectProvider<DepositLien> lien;

    DepositMoves(Ledger ledger, SecuritiesAccounts securities, RulesInForce rules, ObjectProvider<DepositLien> lien) {
        super("DEPOSIT_MOVE", Move.class);
        this.ledger = ledger;
        this.securities = securities;
        this.rules = rules;
        this.lien = lien;
    }

    @Override
    public void check(Move move) {
        Cash cash = ledger.lock(move.account());
        if (move.amount().isZero()) {
            throw new Refusal("INVALID_AMOUNT", "accounts.deposit.zero");
        }
        if (ledger.isPosted(move.account(), move.ledgerReference())) {
            throw new Refusal("ALREADY_BOOKED", "accounts.deposit.booked", move.reference());
        }
        if (move.amount().isNegative()) {
            requireDebtsCovered(cash, move.amount().negated());
        }
    }

    private void requireDebtsCovered(Cash cash, Money payout) {
        Money owed = lien.getObject().on(cash);
        Money held = securities
                .find(cash.account())
                .map(summary -> summary.deposit().plus(summary.reserveFund()))
                .orElse(Money.ZERO);
        Money free = held.minus(owed).atLeastZero();
        if (owed.isPositive() && free.isLessThan(payout)) {
            Denomination currency = rules.denomination();
            throw new Refusal(
                    "INSUFFICIENT_DEPOSIT", "accounts.deposit.owed", currency.format(owed), currency.format(free));
        }
    }

    @Override
    public Message describe(Move move) {
        String key = move.amount().isPositive() ? "accounts.deposit.payIn" : "accounts.deposit.payOut";
        String amount =
                rules.denomination().format(move.amount().max(move.amount().negated()));
        return Message.of(key, amount, move.account().toString(), move.reference());
    }

    @Override
    public void carryOut(Move move, Actor approver) {
        MovementKind kind = move.amount().isPositive() ? MovementKind.PAY_IN : MovementKind.PAY_OUT;
        securities.move(Movement.of(
                move.account(),
                kind,
                Book.BANK,
                Book.DEPOSIT,
                move.amount(),
                rules.tradingDay(),
                move.ledgerReference()));
    }
}
