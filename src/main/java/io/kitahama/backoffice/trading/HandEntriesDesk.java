package io.kitahama.backoffice.trading;

import io.kitahama.access.Actor;
import io.kitahama.access.Allowed;
import io.kitahama.access.Who;
import io.kitahama.backoffice.blocks.Action;
import io.kitahama.backoffice.blocks.Field;
import io.kitahama.backoffice.blocks.SecondPerson;
import io.kitahama.orders.Execution;
import io.kitahama.orders.HandEntries;
import io.kitahama.orders.OrderView;
import io.kitahama.web.Form;
import java.util.List;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;

/** What staff enter on an order by hand. The forms are on the order's page. */
@Controller
@RequestMapping(OrdersDesk.PATH + "/{id}")
@Allowed(Who.OPERATIONS)
class HandEntriesDesk {

    private final HandEntries byHand;

    HandEntriesDesk(HandEntries byHand) {
        this.byHand = byHand;
    }

    static Action bookFill(OrderView order) {
        return Action.forApproval(
                        "bookFill",
                        pathOf(order) + "/fills",
                        Field.number("quantity"),
                        Field.number("price"),
                        Field.dateTime("executedAt"),
                        Field.text("executionId").optional().hint("executionIdHint"),
                        Field.reason())
                .advising("bookFillAdvice")
                .folded();
    }

    static Action reviseFill(OrderView order, List<Execution> fills) {
        List<String> standing = fills.stream()
                .filter(Execution::stands)
                .map(Execution::executionId)
                .toList();
        return Action.forApproval(
                        "reviseFill",
                        pathOf(order) + "/fill-revisions",
                        Field.list("executionId", standing),
                        Field.number("quantity"),
                        Field.number("price").optional(),
                        Field.reason())
                .advising("reviseFillAdvice")
                .folded();
    }

    static Action end(OrderView order) {
        return Action.forApproval("endOrder", pathOf(order) + "/end", Field.reason())
                .advising("endOrderAdvice")
                .dangerous()
                .folded();
    }

    @PostMapping("/fills")
    String askToBook(Actor.Staff staff, @PathVariable long id, Form form) {
        return form.once(() -> SecondPerson.asked(byHand.bookFill(
                staff,
                id,
                form.whole("quantity"),
                form.price("price"),
                form.instant("executedAt"),
                form.textOrEmpty("executionId"),
                form.text("reason"))));
    }

    @PostMapping("/fill-revisions")
    String askToRevise(Actor.Staff staff, @PathVariable long id, Form form) {
        return form.once(() -> SecondPerson.asked(byHand.reviseFill(
                staff,
                id,
                form.text("executionId"),
                form.whole("quantity"),
                form.optional("price", form::price).orElse(null),
                form.text("reason"))));
    }

    @PostMapping("/end")
    String askToEnd(Actor.Staff staff, @PathVariable long id, Form form) {
        return form.once(() -> SecondPerson.asked(byHand.end(staff, id, form.text("reason"))));
    }

    private static String pathOf(OrderView order) {
        return OrdersDesk.PATH + "/" + order.id();
    }
}
