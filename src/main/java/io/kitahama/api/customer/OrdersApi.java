package io.kitahama.api.customer;

import io.kitahama.access.Actor;
import io.kitahama.access.Allowed;
import io.kitahama.access.Scope;
import io.kitahama.access.Who;
import io.kitahama.api.gate.Answers;
import io.kitahama.core.Effect;
import io.kitahama.core.Series;
import io.kitahama.orders.Amendment;
import io.kitahama.orders.Execution;
import io.kitahama.orders.OrderLists;
import io.kitahama.orders.OrderPreview;
import io.kitahama.orders.OrderPreviews;
import io.kitahama.orders.OrderStatus;
import io.kitahama.orders.OrderView;
import io.kitahama.orders.Orders;
import io.kitahama.platform.Page;
import io.kitahama.platform.Paging;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PatchMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

/** A customer's orders. */
@RestController
@RequestMapping("/api/v1/orders")
@Allowed(Who.CUSTOMER)
@RequiredArgsConstructor
class OrdersApi {

    record StatedEffect(Effect effect) {}

    private final Orders orders;
    private final OrderPreviews previews;
    private final OrderLists lists;

    @PostMapping
    @ResponseStatus(HttpStatus.CREATED)
    @Allowed(value = Who.CUSTOMER, scope = Scope.TRADE)
    OrderView placeOrder(Actor.Customer customer, @RequestBody OrderForm form) {
        long id = orders.accept(customer.account(), form.ticket());
        return Answers.afterCommit(() -> lists.get(id));
    }

    @PostMapping("/preview")
    @Allowed(value = Who.CUSTOMER, scope = Scope.READ)
    OrderPreview previewOrder(Actor.Customer customer, @RequestBody OrderForm form) {
        return previews.of(customer.account(), form.ticket());
    }

    @GetMapping
    Page<OrderView> orders(
            Actor.Customer customer,
            @RequestParam(required = false) @Nullable Series series,
            @RequestParam(required = false) @Nullable OrderStatus status,
            @RequestParam(defaultValue = "false") boolean live,
            Paging paging) {
        return lists.list(new OrderLists.Filter(customer.account(), series, status, null, live), paging);
    }

    @GetMapping("/{id}")
    OrderView order(Actor.Customer customer, @PathVariable long id) {
        return lists.get(customer.account(), id);
    }

    @GetMapping("/{id}/fills")
    Page<Execution> fills(Actor.Customer customer, @PathVariable long id) {
        return Page.whole(lists.fills(customer.account(), id));
    }

    @PatchMapping("/{id}")
    @Allowed(value = Who.CUSTOMER, scope = Scope.TRADE)
    OrderView amendOrder(Actor.Customer customer, @PathVariable long id, @RequestBody Amendment amendment) {
        return orders.amend(customer.account(), id, amendment);
    }

    @DeleteMapping("/{id}")
    @Allowed(value = Who.CUSTOMER, scope = Scope.TRADE)
    OrderView cancelOrder(Actor.Customer customer, @PathVariable long id) {
        return orders.cancel(customer.account(), id);
    }

    @PostMapping("/{id}/effect")
    @Allowed(value = Who.CUSTOMER, scope = Scope.TRADE)
    OrderView stateEffect(Actor.Customer customer, @PathVariable long id, @RequestBody StatedEffect stated) {
        return orders.stateEffect(customer.account(), id, stated.effect());
    }
}
