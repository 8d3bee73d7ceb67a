package io.kitahama.orders;

import io.kitahama.core.AccountId;
import io.kitahama.core.Denomination;
import io.kitahama.core.Effect;
import io.kitahama.core.Message;
import io.kitahama.core.Money;
import io.kitahama.core.PositionSide;
import io.kitahama.core.Price;
import io.kitahama.core.Refusal;
import io.kitahama.ledger.Cash;
import io.kitahama.ledger.Ledger;
import io.kitahama.limits.LimitUse;
import io.kitahama.limits.PositionLimits;
import io.kitahama.margin.BuyingPower;
import io.kitahama.margin.Exposure;
import io.kitahama.margin.Margins;
import io.kitahama.margin.WhatIfs;
import io.kitahama.market.Quotes;
import io.kitahama.market.RulesInForce;
import io.kitahama.orders.OrderPreview.MarginEffect;
import io.kitahama.orders.entry.OrderChecks;
import io.kitahama.orders.entry.PriceWarnings;
import io.kitahama.orders.entry.WorkingOrders;
import io.kitahama.orders.lifecycle.Order;
import io.kitahama.orders.lifecycle.Timetable;
import io.kitahama.orders.outbox.OrderOutbox;
import io.kitahama.rulebook.LimitGroup;
import io.kitahama.rulebook.Product;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import lombok.AccessLevel;
import lombok.RequiredArgsConstructor;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** Runs every check of an order without placing it (注文確認). It refuses exactly what placing would. */
@Service
@RequiredArgsConstructor(access = AccessLevel.PACKAGE)
public class OrderPreviews {

    private final Ledger ledger;
    private final OrderChecks checks;
    private final Margins margins;
    private final WhatIfs whatIfs;
    private final PositionLimits limits;
    private final Quotes quotes;
    private final OrderOutbox outbox;
    private final RulesInForce rules;
    private final Clock clock;
    private final PriceWarnings priceWarnings;
    private final WorkingOrders working;

    @Transactional
    public OrderPreview of(AccountId account, OrderTicket ticket) {
        Cash cash = ledger.lock(account);
        Instant now = clock.instant();
        OrderChecks.Passed passed = checks.entry(cash, ticket, now);
        Order order = passed.order();
        Exposure exposure = passed.exposure().get();
        Product product = rules.current().product(order.series());
        Optional<Price> price = Optional.ofNullable(order.limit()).or(() -> quotes.currentPrice(order.series()));
        Money value = product.value(price.orElse(Price.ZERO), ticket.quantity());
        Optional<MarginEffect> effect = marginEffect(exposure, order);
        Optional<Message> hedge =
                effect.filter(any -> order.effect() == Effect.CLOSE).flatMap(this::hedgeWarning);
        List<Message> warnings = new ArrayList<>(priceWarnings.about(order, passed.child()));
        hedge.ifPresent(warnings::add);
        delay(order, now).ifPresent(warnings::add);
        return new OrderPreview(
                order.condition(),
                order.expiresAt(),
                price.orElse(null),
                value,
                product.fee(order.checkedFor(), ticket.quantity(), value),
                effect.orElse(null),
                limitUse(exposure, order),
                passed.lots(),
                hedge.isPresent(),
                warnings);
    }

    private Optional<MarginEffect> marginEffect(Exposure exposure, Order order) {
        try {
            WhatIfs.Outcome filled = whatIfs.of(exposure, List.of(working.of(order)));
            BuyingPower after = order.effect() == Effect.OPEN
                    ? margins.buyingPower(exposure.with(working.of(order)))
                    : filled.after();
            return Optional.of(new MarginEffect(
                    filled.before().amount(),
                    after.amount(),
                    filled.before().required(),
                    after.required(),
                    filled.before().maintenance(),
                    filled.after().maintenance()));
        } catch (Refusal unpriced) {
            // A missing price must not stand in the way of closing.
            return Optional.empty();
        }
    }

    private Optional<Message> hedgeWarning(MarginEffect effect) {
        Denomination currency = rules.denomination();
        if (effect.maintenanceBefore().isLessThan(effect.maintenanceAfter())) {
            return Optional.of(Message.of(
                    "orders.warning.hedge.maintenance",
                    currency.format(effect.maintenanceBefore()),
                    currency.format(effect.maintenanceAfter())));
        }
        if (effect.requiredBefore().isLessThan(effect.requiredAfter())) {
            return Optional.of(Message.of(
                    "orders.warning.hedge.required",
                    currency.format(effect.requiredBefore()),
                    currency.format(effect.requiredAfter())));
        }
        return Optional.empty();
    }

    private Optional<Message> delay(Order order, Instant now) {
        if (!new Timetable(rules.current(), order.series()).isContinuous(now)) {
            return Optional.of(Message.of("orders.warning.notTrading"));
        }
        boolean halted = outbox.venueStatus(order.series()).halted();
        return halted ? Optional.of(Message.of("orders.warning.halted")) : Optional.empty();
    }

    private List<LimitUse> limitUse(Exposure exposure, Order order) {
        PositionSide side = order.effect() == Effect.OPEN
                ? order.side().opens()
                : order.side().closes();
        List<String> groups = limits.groups().stream()
                .filter(group -> group.counts(order.series().product(), side))
                .map(LimitGroup::code)
                .toList();
        return limits.use(exposure.with(working.of(order))).stream()
                .filter(use -> use.side() == side && groups.contains(use.group()))
                .toList();
    }
}
