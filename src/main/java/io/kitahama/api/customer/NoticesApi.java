package io.kitahama.api.customer;

import io.kitahama.access.Actor;
import io.kitahama.access.Allowed;
import io.kitahama.access.Who;
import io.kitahama.notices.Notice;
import io.kitahama.notices.Notices;
import io.kitahama.platform.Page;
import io.kitahama.platform.Paging;
import lombok.RequiredArgsConstructor;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

/** A customer's notices, in the language that the request asks for. */
@RestController
@RequestMapping("/api/v1/notices")
@Allowed(Who.CUSTOMER)
@RequiredArgsConstructor
class NoticesApi {

    private final Notices notices;

    @GetMapping
    Page<Notice> notices(Actor.Customer customer, Paging paging) {
        return notices.list(customer.account(), paging);
    }

    @GetMapping("/{id}")
    Notice notice(Actor.Customer customer, @PathVariable long id) {
        return notices.get(customer.account(), id);
    }

    @PostMapping("/{id}/read")
    Notice markRead(Actor.Customer customer, @PathVariable long id) {
        return notices.markRead(customer.account(), id);
    }
}
