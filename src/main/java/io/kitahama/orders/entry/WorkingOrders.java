package io.kitahama.orders.entry;

import io.kitahama.accounts.ClosingObjection;
import io.kitahama.core.AccountId;
import io.kitahama.core.Message;
import io.kitahama.core.Price;
import io.kitahama.margin.Commitment;
import io.kitahama.margin.CommitmentSource;
import io.kitahama.market.RulesInForce;
import io.kitahama.orders.Amendment;
import io.kitahama.orders.ExchangeLimits;
import io.kitahama.orders.OrderTerms;
import io.kitahama.orders.Trigger;
import io.kitahama.orders.lifecycle.Order;
import io.kitahama.positions.Lot;
import java.util.List;
import java.util.Optional;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Tells margin and limits what an account's orders may yet do. An order's row is its reservation of money. */
@Component
@RequiredArgsConstructor
public class WorkingOrders implements CommitmentSource, ClosingObjection {

    private final ExchangeLimits limits;
    private final RulesInForce rules;
    private final WorkingOrderStore store;

    @Override
    public List<Commitment> of(AccountId account, List<Lot> lots) {
        return store.commitments(account, rules.tradingDay());
    }

    /** What may yet trade of one order. */
    public Commitment of(Order order) {
        return commitment(
                order,
                order.limit(),
                order.placement().intendedPrice(),
                order.worstLimit(),
                order.terms().trigger());
    }

    /** As the order would stand after that amendment of its price or trigger. */
    Commitment amended(Order order, Amendment amendment) {
        OrderTerms terms = order.terms();
        Price limit = amendment.price() == null ? terms.price() : amendment.price();
        Trigger trigger = amendment.trigger() == null ? terms.trigger() : amendment.trigger();
        return commitment(order, limit, null, limit, trigger);
    }

    @Override
    public Optional<Message> toClosing(AccountId account) {
        return store.hasAny(account) ? Optional.of(Message.of("orders.keepAccountOpen")) : Optional.empty();
    }

    private Commitment commitment(
            Order order,
            @Nullable Price limit,
            @Nullable Price asked,
            @Nullable Price worst,
            @Nullable Trigger trigger) {
        OrderTerms terms = order.terms();
        var prices = new OrderPrices(
                terms.type(), limit, asked, terms.twinPrice(), worst, order.hasUnmetTrigger() ? trigger : null);
        Optional<Price> basePrice = limits.basePrice(order.series(), rules.tradingDay());
        return prices.commitment(
                order.id(), order.series(), order.side(), order.effect(), order.remaining(), basePrice);
    }
}
