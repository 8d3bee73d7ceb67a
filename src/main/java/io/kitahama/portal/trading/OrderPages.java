package io.kitahama.portal.trading;

import io.kitahama.access.Actor;
import io.kitahama.access.Allowed;
import io.kitahama.access.Who;
import io.kitahama.core.Effect;
import io.kitahama.core.Message;
import io.kitahama.core.Price;
import io.kitahama.orders.Amendment;
import io.kitahama.orders.OrderLists;
import io.kitahama.orders.OrderView;
import io.kitahama.orders.Orders;
import io.kitahama.orders.Trigger;
import io.kitahama.platform.Paging;
import io.kitahama.web.Done;
import io.kitahama.web.Form;
import jakarta.validation.constraints.NotNull;
import java.util.List;
import java.util.Objects;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;

/** Orders once they are placed: the list, and amending or cancelling one. */
@Controller
@Allowed(Who.CUSTOMER)
@RequiredArgsConstructor
class OrderPages {

    private static final String LIST = "/portal/orders";

    record AmendmentForm(@Nullable Price price, @Nullable Long quantity) {}

    record EffectForm(@NotNull Effect effect) {}

    private final Orders orders;
    private final OrderLists lists;

    @GetMapping(LIST)
    String list(Actor.Customer customer, Paging paging, Model model) {
        model.addAttribute("working", lists.live(customer.account()));
        model.addAttribute("history", lists.list(OrderLists.Filter.of(customer.account()), paging));
        return "portal/orders";
    }

    @GetMapping(LIST + "/{id}")
    String order(Actor.Customer customer, @PathVariable long id, Model model) {
        model.addAttribute("order", lists.get(customer.account(), id));
        model.addAttribute("fills", lists.fills(customer.account(), id));
        model.addAttribute("effects", List.of(Effect.values()));
        return "portal/order";
    }

    /** The form sends all the order's terms back. The amendment holds only those that were changed. */
    @PostMapping(LIST + "/{id}/amendment")
    String amend(Actor.Customer customer, @PathVariable long id, Form form) {
        return form.once(() -> {
            OrderView order = lists.get(customer.account(), id);
            AmendmentForm wanted = form.as(AmendmentForm.class);
            Trigger trigger = form.has("level") ? form.as(TriggerForm.class).toTrigger() : null;
            var amendment = new Amendment(
                    changed(wanted.price(), order.price()),
                    changed(wanted.quantity(), order.quantity()),
                    changed(trigger, order.trigger()));
            orders.amend(customer.account(), id, amendment);
            return Done.at(LIST + "/" + id, Message.of("portal.order.amended"));
        });
    }

    @PostMapping(LIST + "/{id}/cancellation")
    String cancel(Actor.Customer customer, @PathVariable long id, Form form) {
        return form.once(() -> {
            orders.cancel(customer.account(), id);
            return Done.at(LIST + "/" + id, Message.of("portal.order.cancelled"));
        });
    }

    @PostMapping(LIST + "/{id}/effect")
    String stateEffect(Actor.Customer customer, @PathVariable long id, Form form) {
        return form.once(() -> {
            OrderView order = lists.get(customer.account(), id);
            orders.stateEffect(
                    customer.account(), order.id(), form.as(EffectForm.class).effect());
            return Done.at(LIST + "/" + id, Message.of("web.done"));
        });
    }

    private static <T> @Nullable T changed(@Nullable T wanted, @Nullable T present) {
        return Objects.equals(wanted, present) ? null : wanted;
    }
}
