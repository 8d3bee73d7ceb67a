package io.kitahama.portal.trading;

import io.kitahama.access.Actor;
import io.kitahama.access.Allowed;
import io.kitahama.access.Who;
import io.kitahama.core.Effect;
import io.kitahama.core.Message;
import io.kitahama.core.Series;
import io.kitahama.core.Side;
import io.kitahama.market.RulesInForce;
import io.kitahama.orders.Condition;
import io.kitahama.orders.OrderPreviews;
import io.kitahama.orders.OrderTicket;
import io.kitahama.orders.OrderType;
import io.kitahama.orders.Orders;
import io.kitahama.orders.PriceBands;
import io.kitahama.orders.Trigger;
import io.kitahama.positions.Lot;
import io.kitahama.positions.Positions;
import io.kitahama.rulebook.Product;
import io.kitahama.web.Choice;
import io.kitahama.web.Done;
import io.kitahama.web.Form;
import java.util.ArrayList;
import java.util.List;
import lombok.RequiredArgsConstructor;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;

/** Entering an order: the ticket with its live preview, the confirmation, and the order itself. */
@Controller
@Allowed(Who.CUSTOMER)
@RequiredArgsConstructor
class TicketPages {

    private static final List<Condition> CHILD_CONDITIONS = List.of(Condition.SESSION, Condition.FAK, Condition.FOK);
    private static final List<Condition> CONDITIONS =
            List.of(Condition.SESSION, Condition.DATE, Condition.FAK, Condition.FOK);

    private final Orders orders;
    private final OrderPreviews previews;
    private final SeriesPicker picker;
    private final QuoteLines lines;
    private final PriceBands bands;
    private final Positions positions;
    private final RulesInForce rules;

    @GetMapping("/portal/ticket")
    String ticket(Actor.Customer customer, Form form, Model model) {
        Series series = form.has("series") || form.has("month")
                ? form.attempt(() -> picker.read(form)).orElse(null)
                : null;
        if (series == null) {
            picker.offer(model);
            return "portal/ticket-series";
        }
        Product product = rules.current().product(series);
        List<Object> effects = new ArrayList<>(List.of(Effect.values()));
        if (product.exchange().takesEffectAfterTrade()) {
            effects.add(new Choice("", Message.of("portal.ticket.effectLater")));
        }
        model.addAttribute("line", lines.of(series));
        model.addAttribute("product", product);
        model.addAttribute("expiry", rules.current().expiry(series));
        model.addAttribute("band", bands.band(series, rules.tradingDay()).orElse(null));
        model.addAttribute("lots", held(customer, series));
        model.addAttribute("sides", List.of(Side.values()));
        model.addAttribute("effects", effects);
        model.addAttribute("types", List.of(OrderType.values()));
        model.addAttribute("conditions", CONDITIONS);
        model.addAttribute("childConditions", CHILD_CONDITIONS);
        model.addAttribute("bases", List.of(Trigger.Basis.values()));
        model.addAttribute("directions", List.of(Trigger.Direction.values()));
        return "portal/ticket";
    }

    @GetMapping("/portal/ticket/preview")
    String preview(Actor.Customer customer, Form form, Model model) {
        addPreview(customer, form, model);
        return "portal/order-parts :: live";
    }

    @GetMapping("/portal/ticket/confirmation")
    String confirmation(Actor.Customer customer, Form form, Model model) {
        return addPreview(customer, form, model) ? "portal/confirmation" : ticket(customer, form, model);
    }

    @PostMapping("/portal/orders")
    String place(Actor.Customer customer, Form form) {
        return form.once(() -> {
            long id = orders.accept(customer.account(), read(customer, form));
            return Done.at("/portal/orders/" + id, Message.of("portal.order.placed"));
        });
    }

    private boolean addPreview(Actor.Customer customer, Form form, Model model) {
        return form.attempt(() -> {
                    OrderTicket ticket = read(customer, form);
                    model.addAttribute("preview", previews.of(customer.account(), ticket));
                    return model.addAttribute("ticket", ticket);
                })
                .isPresent();
    }

    private OrderTicket read(Actor.Customer customer, Form form) {
        TicketForm entered = form.as(TicketForm.class);
        return entered.toTicket(form, held(customer, entered.series()));
    }

    private List<Lot> held(Actor.Customer customer, Series series) {
        return positions.lots(customer.account()).stream()
                .filter(lot -> lot.series().equals(series))
                .toList();
    }
}
