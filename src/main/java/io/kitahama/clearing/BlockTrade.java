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
import io.kitahama.market.RulesInForce;
import io.kitahama.positions.Origin;
import io.kitahama.rulebook.Product;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/**
 * A block or J-NET trade (立会外取引) that the exchange has approved. Ask through {@link Approvals#request}.
 *
 * @param reference the number of the exchange's approval
 * @param counterparty the other side, at the same price, where it is an account here
 */
public record BlockTrade(
        AccountId account,
        Series series,
        Side side,
        Effect effect,
        long quantity,
        Price price,
        Instant executedAt,
        String reference,
        @Nullable Counterparty counterparty) {

    public record Counterparty(AccountId account, Effect effect) {}

    private List<Deal> deals() {
        var own = new Deal(account, series, side, effect, quantity, price);
        return counterparty == null
                ? List.of(own)
                : List.of(own, own.oppositeFor(counterparty.account(), counterparty.effect()));
    }

    @Component
    static class Kind extends Operation<BlockTrade> {

        private final Deals deals;
        private final OffBookEntries entries;
        private final RulesInForce rules;
        private final Clock clock;

        Kind(Deals deals, OffBookEntries entries, RulesInForce rules, Clock clock) {
            super("BLOCK_TRADE", BlockTrade.class);
            this.deals = deals;
            this.entries = entries;
            this.rules = rules;
            this.clock = clock;
        }

        @Override
        public void check(BlockTrade trade) {
            Product product = rules.current().product(trade.series());
            if (trade.executedAt().isAfter(clock.instant())) {
                throw new Refusal("INVALID_REQUEST", "clearing.block.future");
            }
            if (!product.takesBlockTradesAt(trade.series().period(), trade.executedAt())) {
                throw new Refusal(
                        "MARKET_CLOSED",
                        "clearing.block.hours",
                        product.exchange().code(),
                        time(trade));
            }
            long minimum = product.blockMinimum(tradingDay(trade));
            if (trade.quantity() < minimum) {
                throw new Refusal("BELOW_BLOCK_MINIMUM", "clearing.block.minimum", product.code(), minimum);
            }
            if (trade.counterparty() != null && trade.counterparty().account().equals(trade.account())) {
                throw new Refusal("INVALID_REQUEST", "clearing.deal.self");
            }
            Deals.requirePositive(trade.price());
            deals.check(trade.deals(), tradingDay(trade));
            entries.requireNew(OffBookEntry.Kind.BLOCK_TRADE, trade.account(), "", trade.reference());
        }

        @Override
        public Message describe(BlockTrade trade) {
            List<Deal> sides = trade.deals();
            Message other = sides.size() > 1 ? sides.get(1).describe() : Message.of("clearing.block.outside");
            return Message.of("clearing.block", sides.get(0).describe(), other, time(trade), trade.reference());
        }

        @Override
        public void carryOut(BlockTrade trade, Actor approver) {
            LocalDate day = tradingDay(trade);
            RegisterEntry entry =
                    entries.add(OffBookEntry.Kind.BLOCK_TRADE, trade.account(), "", trade.reference(), describe(trade));

            for (Deal deal : trade.deals()) {
                deals.book(entry, deal, Origin.BLOCK, deals.usualFee(deal, day), deals.dates(day));
                entries.tell(entry, deal.account(), deal.describe());
            }
        }

        private LocalDate tradingDay(BlockTrade trade) {
            return rules.current().product(trade.series()).exchange().tradingDay(trade.executedAt());
        }

        private Message time(BlockTrade trade) {
            return Message.time(
                    trade.executedAt(),
                    rules.current().product(trade.series()).exchange().zone());
        }
    }
}
