package io.kitahama.clearing;

import io.kitahama.access.Actor;
import io.kitahama.access.Operation;
import io.kitahama.access.Texts;
import io.kitahama.accounts.Accounts;
import io.kitahama.clearing.offbook.Deal;
import io.kitahama.clearing.offbook.Deals;
import io.kitahama.clearing.offbook.RegisterEntry;
import io.kitahama.clearing.offbook.RegisterRepository;
import io.kitahama.core.AccountId;
import io.kitahama.core.Message;
import io.kitahama.core.Refusal;
import io.kitahama.expiry.BookingDates;
import io.kitahama.ledger.Ledger;
import io.kitahama.market.RulesInForce;
import io.kitahama.positions.BookedTrade;
import io.kitahama.positions.TradeHistory;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.stereotype.Component;

/** Undoes an entry that was booked by mistake, by opposite entries. Ask through {@link Approvals#request}. */
public record OffBookReversal(long entryId, String reason) {

    @Component
    static class Kind extends Operation<OffBookReversal> {

        private final Ledger ledger;
        private final Accounts accounts;
        private final TradeHistory history;
        private final Deals deals;
        private final OffBookEntries entries;
        private final RegisterRepository register;
        private final RulesInForce rules;

        Kind(
                Ledger ledger,
                Accounts accounts,
                TradeHistory history,
                Deals deals,
                OffBookEntries entries,
                RegisterRepository register,
                RulesInForce rules) {
            super("OFF_BOOK_REVERSAL", OffBookReversal.class);
            this.ledger = ledger;
            this.accounts = accounts;
            this.history = history;
            this.deals = deals;
            this.entries = entries;
            this.register = register;
            this.rules = rules;
        }

        @Override
        public void check(OffBookReversal reversal) {
            Texts.reason(reversal.reason());
            RegisterEntry entry = register.get(reversal.entryId());
            List<BookedTrade> trades = trades(entry);
            List<AccountId> parties = Stream.concat(
                            Stream.of(entry.view().account()),
                            trades.stream().map(each -> each.trade().account()))
                    .toList();
            ledger.lock(parties);
            boolean stands = entries.get(entry.id()).status() == OffBookEntry.Status.BOOKED
                    && entry.tradeIds().stream().noneMatch(history::isReversed);
            if (!stands) {
                throw new Refusal("NOT_REVERSIBLE", "clearing.reversal.gone", Long.toString(entry.id()));
            }
            parties.forEach(account -> accounts.standing(account).requireOpen());
            trades.forEach(booked -> deals.requireUnsettled(booked.trade().series()));
        }

        @Override
        public Message describe(OffBookReversal reversal) {
            return Message.of(
                    "clearing.reversal", entries.get(reversal.entryId()).description(), reversal.reason());
        }

        @Override
        public void carryOut(OffBookReversal reversal, Actor approver) {
            RegisterEntry entry = register.get(reversal.entryId());
            entry.reverse();
            OffBookEntry reversed = entry.view();
            if (reversed.kind() == OffBookEntry.Kind.CHARGE) {
                BookingDates dates = deals.dates(rules.tradingDay());
                ledger.reverse(reversed.account(), entry.bookingReference(), dates.tradingDay(), dates.valueDate());
                entries.tell(entry, reversed.account(), reversed.description());
            }
            for (BookedTrade booked : trades(entry)) {
                deals.reverse(booked);
                entries.tell(
                        entry, booked.trade().account(), Deal.of(booked.trade()).describe());
            }
        }

        private List<BookedTrade> trades(RegisterEntry entry) {
            return entry.tradeIds().stream()
                    .map(id -> history.find(id).orElseThrow())
                    .toList();
        }
    }
}
