package io.kitahama.clearing;

import io.kitahama.access.Actor;
import io.kitahama.access.Operation;
import io.kitahama.clearing.offbook.Deal;
import io.kitahama.clearing.offbook.Deals;
import io.kitahama.clearing.offbook.RegisterEntry;
import io.kitahama.core.AccountId;
import io.kitahama.core.Effect;
import io.kitahama.core.Message;
import io.kitahama.core.Price;
import io.kitahama.core.Refusal;
import io.kitahama.core.Series;
import io.kitahama.core.Side;
import io.kitahama.expiry.BookingDates;
import io.kitahama.market.RulesInForce;
import io.kitahama.positions.Origin;
import io.kitahama.rulebook.BusinessCalendar;
import java.time.LocalDate;
import java.util.List;
import org.springframework.stereotype.Component;

/**
 * A trade that another firm executed and gave up (テイクアップ). It arises here with its original trading day. Ask
 * through {@link Approvals#request}; rejecting that request declines it.
 *
 * @param reference the other firm's number for the trade
 */
public record TakeUp(
        AccountId account,
        Series series,
        Side side,
        Effect effect,
        long quantity,
        Price price,
        LocalDate tradingDay,
        String firm,
        String reference) {

    private Deal deal() {
        return new Deal(account, series, side, effect, quantity, price);
    }

    @Component
    static class Kind extends Operation<TakeUp> {

        /** In business days. A give-up is to be declared promptly, so an older date is taken for a slip. */
        private static final int OLDEST = 3;

        private final Deals deals;
        private final Firms firms;
        private final OffBookEntries entries;
        private final RulesInForce rules;

        Kind(Deals deals, Firms firms, OffBookEntries entries, RulesInForce rules) {
            super("TAKE_UP", TakeUp.class);
            this.deals = deals;
            this.firms = firms;
            this.entries = entries;
            this.rules = rules;
        }

        @Override
        public void check(TakeUp trade) {
            firms.requireRegistered(trade.firm());
            Deals.requirePositive(trade.price());
            BusinessCalendar calendar = rules.current().calendar();
            LocalDate today = deals.tradingDay(trade.series());
            LocalDate oldest = calendar.plus(today, -OLDEST);
            LocalDate day = trade.tradingDay();
            if (day.isAfter(today) || day.isBefore(oldest) || !calendar.isBusinessDay(day)) {
                throw new Refusal("INVALID_REQUEST", "clearing.takeUp.day", oldest.toString(), today.toString());
            }
            deals.check(List.of(trade.deal()), day);
            entries.requireNew(OffBookEntry.Kind.TAKE_UP, trade.account(), trade.firm(), trade.reference());
        }

        @Override
        public Message describe(TakeUp trade) {
            return Message.of(
                    "clearing.takeUp",
                    trade.deal().describe(),
                    trade.tradingDay().toString(),
                    trade.firm(),
                    trade.reference());
        }

        @Override
        public void carryOut(TakeUp trade, Actor approver) {
            LocalDate day = trade.tradingDay();
            BookingDates usual = deals.dates(day);
            var dates = new BookingDates(day, usual.valueDate(), usual.now());
            Message description = describe(trade);
            RegisterEntry entry = entries.add(
                    OffBookEntry.Kind.TAKE_UP, trade.account(), trade.firm(), trade.reference(), description);
            deals.book(entry, trade.deal(), Origin.TAKE_UP, deals.usualFee(trade.deal(), day), dates);
            entries.tell(entry, trade.account(), description);
        }
    }
}
