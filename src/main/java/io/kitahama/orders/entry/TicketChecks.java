package io.kitahama.orders.entry;

import io.kitahama.core.Effect;
import io.kitahama.core.Refusal;
import io.kitahama.orders.Amendment;
import io.kitahama.orders.Condition;
import io.kitahama.orders.OrderTerms;
import io.kitahama.orders.OrderTicket;
import io.kitahama.orders.OrderType;
import io.kitahama.orders.lifecycle.Order;
import io.kitahama.orders.lifecycle.Quantities;

/** What goes together in an order or an amendment, whatever the account and the market. */
public final class TicketChecks {

    /** Far above any real order, and small enough that its value cannot overflow. */
    private static final long LARGEST_QUANTITY = 1_000_000;

    private TicketChecks() {}

    /** Refuses a ticket that contradicts itself. */
    public static void check(OrderTicket ticket) {
        if (ticket.quantity() < 1 || ticket.quantity() > LARGEST_QUANTITY) {
            throw new Refusal("INVALID_QUANTITY", "orders.quantity", LARGEST_QUANTITY);
        }
        OrderTerms terms = ticket.terms();
        check(terms);
        refuseIf(!ticket.lots().isEmpty() && ticket.effect() != Effect.CLOSE, "orders.terms.lots");
        OrderTerms child = ticket.child();
        if (child != null) {
            refuseIf(ticket.effect() != Effect.OPEN, "orders.terms.parentOpens");
            refuseIf(terms.type() == OrderType.TWIN, "orders.terms.parentKind");
            refuseIf(terms.atClose(), "orders.terms.parentClose");
            refuseIf(terms.condition() == Condition.DATE, "orders.terms.reverseDate");
            check(child);
            refuseIf(child.condition() == Condition.DATE, "orders.terms.reverseDate");
        }
    }

    /** Refuses a change that this order cannot take. */
    static void check(Amendment amendment, Order order) {
        Long quantity = amendment.quantity();
        refuseIf(amendment.price() == null && quantity == null && amendment.trigger() == null, "orders.amend.nothing");
        refuseIf(amendment.price() != null && order.limit() == null, "orders.amend.market");
        refuseIf(amendment.trigger() != null && !order.hasUnmetTrigger(), "orders.amend.trigger");
        if (order.ending() != null || order.placement().change() != null) {
            throw new Refusal("CHANGE_PENDING", "orders.amend.pending");
        }
        Quantities now = order.quantities();
        if (quantity != null && (quantity <= now.done() || quantity > now.ordered())) {
            throw new Refusal("INVALID_QUANTITY", "orders.amend.quantity", now.done() + 1, now.ordered());
        }
    }

    static void refuseIf(boolean broken, String messageKey) {
        if (broken) {
            throw new Refusal("INVALID_ORDER", messageKey);
        }
    }

    private static void check(OrderTerms terms) {
        OrderType type = terms.type();
        if (terms.price() == null && (type == OrderType.LIMIT || type == OrderType.TWIN)) {
            throw new Refusal("INVALID_PRICE", "orders.terms.priceMissing");
        }
        if (terms.price() != null && type == OrderType.MARKET) {
            throw new Refusal("INVALID_PRICE", "orders.terms.marketPrice");
        }
        refuseIf(
                (type == OrderType.STOP || type == OrderType.TWIN) != (terms.trigger() != null),
                "orders.terms.trigger");
        refuseIf((type == OrderType.TWIN) != (terms.twinPrice() != null), "orders.terms.twinPrice");
        Condition condition = terms.condition();
        boolean immediate = condition != null && condition.isImmediate();
        refuseIf(condition == Condition.THROUGH_NIGHT, "orders.terms.throughNight");
        refuseIf(terms.price() == null && !immediate, "orders.terms.marketCondition");
        refuseIf(type == OrderType.TWIN && immediate, "orders.terms.twinCondition");
        refuseIf((condition == Condition.DATE) != (terms.validUntil() != null), "orders.terms.date");
        refuseIf(terms.atClose() && terms.trigger() != null, "orders.terms.closeKind");
        refuseIf(terms.atClose() && condition == Condition.FOK, "orders.terms.closeFok");
    }
}
