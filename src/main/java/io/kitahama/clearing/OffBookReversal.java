package io.kitahama.clearing;

import io.kitahama.access.Actor;
import io.kitahama.access.Operation;
import io.kitahama.access.Texts;
import io.kitahama.accounts.Accounts;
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
        private final RulesInForce rules;

        Kind(
                Ledger ledger,
                Accounts accounts,
                TradeHistory history,
                Deals deals,
                OffBookEntries entries,
                RulesInForce rules) {
            super("OFF_BOOK_REVERSAL", OffBookReversal.class);
            this.ledger = ledger;
            this.accounts = accounts;
            this.history = history;
            this.deals = deals;
            this.entries = entries;
            this.rules = rules;
        }

        @Override
        public void check(OffBookReversal reversal) {
            Texts.reason(reversal.reason());
            OffBookEntry entry = entries.get(reversal.entryId());
            List<BookedTrade> trades = trades(entry);
            List<AccountId> parties = Stream.concat(
                            Stream.of(entry.account()),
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
            OffBookEntry entry = entries.get(reversal.entryId());
            entries.setStatus(entry.id(), OffBookEntry.Status.REVERSED);
            if (entry.kind() == OffBookEntry.Kind.CHARGE) {
                BookingDates dates = deals.dates(rules.tradingDay());
                ledger.reverse(
                        entry.account(),
                        OffBookEntry.bookingReference(entry.id()),
                        dates.tradingDay(),
                        dates.valueDate());
                entries.tell(entry.id(), entry.account(), entry.description());
            }
            for (BookedTrade booked : trades(entry)) {
                deals.reverse(booked);
                entries.tell(
                        entry.id(),
                        booked.trade().account(),
                        Deal.of(booked.trade()).describe());
            }
        }

        private List<BookedTrade> trades(OffBookEntry entry) {
            return entry.tradeIds().stream()
                    .map(id -> history.find(id).orElseThrow())
                    .toList();
        }
    }
}
