package io.kitahama.clearing;

import io.kitahama.access.Actor;
import io.kitahama.access.Operation;
import io.kitahama.access.Texts;
import io.kitahama.accounts.Accounts;
import io.kitahama.clearing.offbook.Deal;
import io.kitahama.clearing.offbook.Deals;
import io.kitahama.clearing.offbook.RegisterEntry;
import io.kitahama.core.AccountId;
import io.kitahama.core.Effect;
import io.kitahama.core.Message;
import io.kitahama.core.Money;
import io.kitahama.core.Price;
import io.kitahama.core.Refusal;
import io.kitahama.core.Series;
import io.kitahama.core.Side;
import io.kitahama.expiry.BookingDates;
import io.kitahama.positions.Origin;
import java.time.LocalDate;
import java.util.List;
import org.springframework.stereotype.Component;

/**
 * The firm takes the other side of an order that it failed to execute (過誤訂正取引), at a price that the exchange
 * approved. The terms are the customer's. Ask through {@link Approvals#request}.
 *
 * @param reference the number of the exchange's approval
 */
public record ErrorCorrection(
        AccountId account,
        Series series,
        Side side,
        Effect effect,
        long quantity,
        Price price,
        String reference,
        String reason) {

    private Deal deal() {
        return new Deal(account, series, side, effect, quantity, price);
    }

    @Component
    static class Kind extends Operation<ErrorCorrection> {

        private final Deals deals;
        private final OffBookEntries entries;
        private final Accounts accounts;

        Kind(Deals deals, OffBookEntries entries, Accounts accounts) {
            super("ERROR_CORRECTION", ErrorCorrection.class);
            this.deals = deals;
            this.entries = entries;
            this.accounts = accounts;
        }

        @Override
        public void check(ErrorCorrection trade) {
            Texts.reason(trade.reason());
            Deals.requirePositive(trade.price());
            if (trade.account().equals(accounts.house())) {
                throw new Refusal("INVALID_REQUEST", "clearing.deal.self");
            }
            deals.check(List.of(trade.deal(), houseSide(trade)), deals.tradingDay(trade.series()));
            entries.requireNew(OffBookEntry.Kind.ERROR_CORRECTION, trade.account(), "", trade.reference());
        }

        @Override
        public Message describe(ErrorCorrection trade) {
            return Message.of("clearing.error", trade.deal().describe(), trade.reference(), trade.reason());
        }

        @Override
        public void carryOut(ErrorCorrection trade, Actor approver) {
            Deal deal = trade.deal();
            LocalDate day = deals.tradingDay(trade.series());
            BookingDates dates = deals.dates(day);
            RegisterEntry entry = entries.add(
                    OffBookEntry.Kind.ERROR_CORRECTION, trade.account(), "", trade.reference(), describe(trade));
            deals.book(entry, deal, Origin.ERROR_CORRECTION, deals.usualFee(deal, day), dates);
            deals.book(entry, houseSide(trade), Origin.ERROR_CORRECTION, Money.ZERO, dates);
            entries.tell(entry, trade.account(), deal.describe());
        }

        private Deal houseSide(ErrorCorrection trade) {
            return trade.deal().oppositeFor(accounts.house(), Effect.OPEN);
        }
    }
}
