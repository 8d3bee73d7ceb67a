package io.kitahama.api.customer;

import io.kitahama.access.Actor;
import io.kitahama.access.Allowed;
import io.kitahama.access.Scope;
import io.kitahama.access.Who;
import io.kitahama.core.AccountRange;
import io.kitahama.expiry.ExerciseInstruction;
import io.kitahama.expiry.ExerciseRequest;
import io.kitahama.expiry.Exercises;
import io.kitahama.expiry.ExpiryCalendar;
import io.kitahama.platform.Page;
import io.kitahama.platform.Paging;
import lombok.RequiredArgsConstructor;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

/** A customer's exercise instructions and expiry calendar. */
@RestController
@RequestMapping("/api/v1")
@Allowed(value = Who.CUSTOMER, scope = Scope.TRADE)
@RequiredArgsConstructor
class ExercisesApi {

    private final Exercises exercises;
    private final ExpiryCalendar calendar;

    @PostMapping("/exercises")
    @ResponseStatus(HttpStatus.CREATED)
    ExerciseInstruction instruct(Actor.Customer customer, @RequestBody ExerciseRequest request) {
        return exercises.instruct(customer, request);
    }

    @GetMapping("/exercises")
    Page<ExerciseInstruction> list(Actor.Customer customer, Paging paging) {
        return exercises.list(AccountRange.of(customer.account()), paging);
    }

    @GetMapping("/exercises/{id}")
    ExerciseInstruction get(Actor.Customer customer, @PathVariable long id) {
        return exercises.get(customer.account(), id);
    }

    @DeleteMapping("/exercises/{id}")
    ExerciseInstruction withdraw(Actor.Customer customer, @PathVariable long id) {
        return exercises.withdraw(customer, id);
    }

    @GetMapping("/expiries")
    Page<ExpiryCalendar.Ending> calendar(Actor.Customer customer) {
        return Page.whole(calendar.of(customer.account()));
    }
}
