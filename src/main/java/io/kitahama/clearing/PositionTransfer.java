package io.kitahama.clearing;

import io.kitahama.access.Actor;
import io.kitahama.access.Operation;
import io.kitahama.clearing.offbook.Deal;
import io.kitahama.clearing.offbook.Deals;
import io.kitahama.clearing.offbook.RegisterEntry;
import io.kitahama.core.AccountId;
import io.kitahama.core.Effect;
import io.kitahama.core.Message;
import io.kitahama.core.Money;
import io.kitahama.core.PositionSide;
import io.kitahama.core.Price;
import io.kitahama.core.Refusal;
import io.kitahama.core.Series;
import io.kitahama.expiry.BookingDates;
import io.kitahama.market.Marks;
import io.kitahama.market.RulesInForce;
import io.kitahama.positions.Origin;
import java.time.LocalDate;
import java.util.List;
import org.springframework.stereotype.Component;

/**
 * A position that moves to or from another firm (建玉移管), free of fees: an option at price zero, a future at its last
 * settlement price. Ask through {@link Approvals#request}.
 *
 * @param reference the clearing house's number for the transfer
 */
public record PositionTransfer(
        AccountId account,
        Direction direction,
        Series series,
        PositionSide side,
        long quantity,
        String firm,
        String reference) {

    public enum Direction {
        IN,
        OUT
    }

    @Component
    static class Kind extends Operation<PositionTransfer> {

        private final Deals deals;
        private final Firms firms;
        private final OffBookEntries entries;
        private final RulesInForce rules;
        private final Marks marks;

        Kind(Deals deals, Firms firms, OffBookEntries entries, RulesInForce rules, Marks marks) {
            super("POSITION_TRANSFER", PositionTransfer.class);
            this.deals = deals;
            this.firms = firms;
            this.entries = entries;
            this.rules = rules;
            this.marks = marks;
        }

        @Override
        public void check(PositionTransfer transfer) {
            firms.requireRegistered(transfer.firm());
            Series series = transfer.series();
            LocalDate last = rules.current().expiry(series).lastTradingDay();
            LocalDate today = deals.tradingDay(series);
            if (today.isAfter(last)) {
                throw new Refusal("MARKET_CLOSED", "clearing.transfer.late", series.toString(), last.toString());
            }
            deals.check(List.of(deal(transfer)), today);
            entries.requireNew(
                    OffBookEntry.Kind.POSITION_TRANSFER, transfer.account(), transfer.firm(), transfer.reference());
        }

        @Override
        public Message describe(PositionTransfer transfer) {
            return Message.of(
                    "clearing.transfer." + transfer.direction(),
                    deal(transfer).describe(),
                    transfer.firm(),
                    transfer.reference());
        }

        @Override
        public void carryOut(PositionTransfer transfer, Actor approver) {
            Message description = describe(transfer);
            BookingDates dates = deals.dates(deals.tradingDay(transfer.series()));
            RegisterEntry entry = entries.add(
                    OffBookEntry.Kind.POSITION_TRANSFER,
                    transfer.account(),
                    transfer.firm(),
                    transfer.reference(),
                    description);
            deals.book(entry, deal(transfer), Origin.TRANSFER, Money.ZERO, dates);
            entries.tell(entry, transfer.account(), description);
        }

        private Deal deal(PositionTransfer transfer) {
            boolean arrives = transfer.direction() == Direction.IN;
            return new Deal(
                    transfer.account(),
                    transfer.series(),
                    arrives ? transfer.side().openedBy() : transfer.side().closedBy(),
                    arrives ? Effect.OPEN : Effect.CLOSE,
                    transfer.quantity(),
                    transfer.series().isOption() ? Price.ZERO : settlementPrice(transfer.series()));
        }

        private Price settlementPrice(Series future) {
            return marks.last()
                    .flatMap(mark -> mark.snapshot().settlement(future))
                    .orElseThrow(() -> new Refusal("UNKNOWN_SERIES", "clearing.transfer.unpriced", future.toString()));
        }
    }
}
