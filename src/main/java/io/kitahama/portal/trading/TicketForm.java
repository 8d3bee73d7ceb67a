package io.kitahama.portal.trading;

import io.kitahama.core.Effect;
import io.kitahama.core.Price;
import io.kitahama.core.Series;
import io.kitahama.core.Side;
import io.kitahama.orders.Condition;
import io.kitahama.orders.OrderTerms;
import io.kitahama.orders.OrderTicket;
import io.kitahama.orders.OrderType;
import io.kitahama.orders.Trigger;
import io.kitahama.positions.Lot;
import io.kitahama.positions.LotPart;
import io.kitahama.web.Form;
import jakarta.validation.constraints.NotNull;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The order ticket. The page hides the fields that a kind of order has no use for, but a browser still sends them. So
 * each group of fields is a record, and only the groups that the chosen kind needs are bound.
 */
record TicketForm(
        @NotNull Series series,
        @NotNull Side side,
        @Nullable Effect effect,
        @NotNull Long quantity) {

    /** A reverse order's child has the same terms, under this prefix. */
    private static final String CHILD = "child-";

    record Kind(@NotNull OrderType type) {}

    record Limit(@NotNull Price price) {}

    record Twin(@NotNull Price twinPrice) {}

    record Validity(@Nullable Condition condition, boolean atClose) {}

    record LastDay(@NotNull LocalDate validUntil) {}

    record NamedLot(@Nullable Long quantity) {}

    /** The lots are those that a closing order may name. */
    OrderTicket toTicket(Form form, List<Lot> held) {
        OrderTerms terms = terms(form, UnaryOperator.identity());
        boolean reverse = effect == Effect.OPEN && form.has(CHILD + "type");
        OrderTerms child = reverse ? terms(form, CHILD::concat) : null;
        List<LotPart> lots = effect == Effect.CLOSE ? named(form, held) : List.of();
        return new OrderTicket(series, side, effect, quantity, terms, child, lots);
    }

    private static OrderTerms terms(Form form, UnaryOperator<String> names) {
        Supplier<Price> limit = () -> form.as(Limit.class, names).price();
        Supplier<Trigger> trigger = () -> form.as(TriggerForm.class, names).toTrigger();
        OrderTerms terms = switch (form.as(Kind.class, names).type()) {
            case MARKET -> OrderTerms.market();
            case LIMIT -> OrderTerms.limit(limit.get());
            case STOP ->
                form.has(names.apply("price"))
                        ? OrderTerms.stopLimit(trigger.get(), limit.get())
                        : OrderTerms.stop(trigger.get());
            case TWIN ->
                OrderTerms.twin(
                        limit.get(), trigger.get(), form.as(Twin.class, names).twinPrice());
        };
        Validity validity = form.as(Validity.class, names);
        if (validity.condition() == Condition.DATE) {
            terms = terms.until(form.as(LastDay.class, names).validUntil());
        } else if (validity.condition() != null) {
            terms = terms.with(validity.condition());
        }
        return validity.atClose() && terms.trigger() == null ? terms.atTheClose() : terms;
    }

    private static List<LotPart> named(Form form, List<Lot> held) {
        List<LotPart> parts = new ArrayList<>();
        for (Lot lot : held) {
            Long quantity =
                    form.as(NamedLot.class, component -> "lot-" + lot.id()).quantity();
            if (quantity != null && quantity != 0) {
                parts.add(new LotPart(lot.id(), quantity));
            }
        }
        return parts;
    }
}
