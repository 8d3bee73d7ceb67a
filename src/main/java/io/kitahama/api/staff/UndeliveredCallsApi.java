package io.kitahama.api.staff;

import io.kitahama.access.Actor;
import io.kitahama.access.Allowed;
import io.kitahama.access.Who;
import io.kitahama.core.AccountId;
import io.kitahama.notices.UndeliveredCall;
import io.kitahama.notices.UndeliveredCalls;
import io.kitahama.platform.Page;
import io.kitahama.platform.Paging;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** Calls that have not reached their customers. */
@RestController
@RequestMapping("/api/v1/staff/undelivered-calls")
@Allowed(Who.STAFF)
@RequiredArgsConstructor
class UndeliveredCallsApi {

    record Contact(String note) {}

    private final UndeliveredCalls calls;

    @GetMapping
    Page<UndeliveredCall> undelivered(@RequestParam(required = false) @Nullable AccountId account, Paging paging) {
        return calls.list(account, paging);
    }

    @PostMapping("/{id}/mail")
    @Allowed({Who.OPERATIONS, Who.RISK})
    UndeliveredCall sendAgain(Actor.Staff staff, @PathVariable long id) {
        return calls.sendAgain(staff, id);
    }

    @PostMapping("/{id}/contact")
    @Allowed({Who.OPERATIONS, Who.RISK})
    UndeliveredCall recordContact(Actor.Staff staff, @PathVariable long id, @RequestBody Contact contact) {
        return calls.recordContact(staff, id, contact.note());
    }
}
