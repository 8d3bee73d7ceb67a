package io.kitahama.orders.entry;

import io.kitahama.core.Message;
import io.kitahama.core.Money;
import io.kitahama.core.Price;
import io.kitahama.core.Side;
import io.kitahama.market.CurrentPrice;
import io.kitahama.market.CurrentPrices;
import io.kitahama.market.Quote;
import io.kitahama.market.Quotes;
import io.kitahama.market.RulesInForce;
import io.kitahama.orders.ExchangeLimits;
import io.kitahama.orders.OrderTerms;
import io.kitahama.orders.OrderType;
import io.kitahama.orders.Trigger;
import io.kitahama.orders.lifecycle.Order;
import io.kitahama.rulebook.Product;
import io.kitahama.rulebook.Rulebook;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** What a preview says about prices that are probably a slip. */
@Component
@RequiredArgsConstructor
public class PriceWarnings {
    private final RulesInForce rules;
    private final CurrentPrices prices;
    private final Quotes quotes;
    private final ExchangeLimits limits;

    /** The child is that of a reverse order. It will meet a market that stands where its parent fills. */
    public List<Message> about(Order order, @Nullable OrderTerms child) {
        Optional<Price> current = prices.of(order.series()).map(CurrentPrice::price);
        Optional<Quote> shown = quotes.quote(order.series());
        List<Message> warnings = new ArrayList<>(about(
                order,
                order.side(),
                order.terms(),
                current,
                shown.map(Quote::last).or(() -> current)));
        if (order.terms().type() == OrderType.MARKET) {
            shown.map(quote -> order.side() == Side.BUY ? quote.ask() : quote.bid())
                    .flatMap(best -> current.flatMap(
                            fair -> pastTheCollar(order, order.side(), best, fair, "orders.warning.farQuote")))
                    .ifPresent(warnings::add);
        }
        if (child != null) {
            Optional<Price> atRelease =
                    triggerPrice(order, order.terms()).or(() -> current.map(fair -> fillPrice(order, fair)));
            warnings.addAll(about(order, order.side().opposite(), child, atRelease, atRelease));
        }
        return warnings;
    }

    private List<Message> about(
            Order order, Side side, OrderTerms terms, Optional<Price> market, Optional<Price> last) {
        List<Message> warnings = new ArrayList<>();
        Trigger trigger = terms.trigger();
        boolean met = trigger != null
                && last.filter(price -> trigger.isMet(price, basePrice(order))).isPresent();
        if (met) {
            warnings.add(
                    Message.of("orders.warning.triggerMet", last.orElseThrow().toString()));
        }
        Optional<Price> atTrigger = met ? market : triggerPrice(order, terms);
        Price limit = terms.price();
        if (limit != null) {
            (terms.type() == OrderType.STOP ? atTrigger : market)
                    .flatMap(fair -> pastTheCollar(order, side, limit, fair, "orders.warning.farLimit"))
                    .ifPresent(warnings::add);
        }
        Price second = terms.twinPrice();
        if (second != null) {
            atTrigger
                    .flatMap(fair -> pastTheCollar(order, side, second, fair, "orders.warning.farLimit"))
                    .ifPresent(warnings::add);
        }
        return warnings;
    }

    /** A limit that has to wait fills at its own price, and any other order at the market's. */
    private static Price fillPrice(Order order, Price current) {
        Price limit = order.limit();
        return limit != null && order.side().isWorse(current, limit) ? limit : current;
    }

    private Optional<Message> pastTheCollar(Order order, Side side, Price price, Price fair, String key) {
        Rulebook rulebook = rules.current();
        if (!rulebook.collar(order.series(), order.checkedFor(), fair).isPassedBy(side, price)) {
            return Optional.empty();
        }
        Product product = rulebook.product(order.series());
        Money loss = product.value(price.minus(fair), side.opens().signed(order.quantity()));
        return Optional.of(Message.of(
                key,
                price.toString(),
                product.ticks(order.checkedFor()).nearest(fair).toString(),
                rules.denomination().format(loss)));
    }

    private Optional<Price> triggerPrice(Order order, OrderTerms terms) {
        return Optional.ofNullable(terms.trigger()).flatMap(trigger -> trigger.price(basePrice(order)));
    }

    private Optional<Price> basePrice(Order order) {
        return limits.basePrice(order.series(), order.checkedFor());
    }
}
