package io.kitahama.clearing;

import io.kitahama.access.Actor;
import io.kitahama.access.Operation;
import io.kitahama.access.Texts;
import io.kitahama.accounts.Accounts;
import io.kitahama.clearing.offbook.Deals;
import io.kitahama.clearing.offbook.RegisterEntry;
import io.kitahama.core.AccountId;
import io.kitahama.core.Message;
import io.kitahama.core.Money;
import io.kitahama.core.Refusal;
import io.kitahama.expiry.BookingDates;
import io.kitahama.ledger.Book;
import io.kitahama.ledger.Ledger;
import io.kitahama.ledger.Movement;
import io.kitahama.ledger.MovementKind;
import io.kitahama.market.RulesInForce;
import org.springframework.stereotype.Component;

/**
 * Another cost that a customer bears (諸経費). It comes out of margin cash on the next business day, as a fee does.
 * Ask through {@link Approvals#request}.
 *
 * @param reason the customer sees it
 */
public record Charge(AccountId account, Money amount, String reason) {

    @Component
    static class Kind extends Operation<Charge> {

        private final Ledger ledger;
        private final Accounts accounts;
        private final Deals deals;
        private final OffBookEntries entries;
        private final RulesInForce rules;

        Kind(Ledger ledger, Accounts accounts, Deals deals, OffBookEntries entries, RulesInForce rules) {
            super("CHARGE", Charge.class);
            this.ledger = ledger;
            this.accounts = accounts;
            this.deals = deals;
            this.entries = entries;
            this.rules = rules;
        }

        @Override
        public void check(Charge charge) {
            Texts.reason(charge.reason());
            if (!charge.amount().isPositive()) {
                throw new Refusal("INVALID_AMOUNT", "clearing.charge.amount");
            }
            ledger.lock(charge.account());
            accounts.standing(charge.account()).requireOpen();
        }

        @Override
        public Message describe(Charge charge) {
            return Message.of(
                    "clearing.charge",
                    charge.account().toString(),
                    rules.denomination().format(charge.amount()),
                    charge.reason());
        }

        @Override
        public void carryOut(Charge charge, Actor approver) {
            Message description = describe(charge);
            BookingDates dates = deals.dates(rules.tradingDay());
            RegisterEntry entry = entries.add(OffBookEntry.Kind.CHARGE, charge.account(), "", "", description);
            ledger.post(new Movement(
                    charge.account(),
                    MovementKind.CHARGE,
                    Book.UNSETTLED,
                    Book.FEES,
                    charge.amount(),
                    dates.tradingDay(),
                    dates.valueDate(),
                    entry.bookingReference(),
                    null,
                    null));
            entries.tell(entry, charge.account(), description);
        }
    }
}
