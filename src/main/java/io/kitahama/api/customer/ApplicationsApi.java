package io.kitahama.api.customer;

import io.kitahama.access.Actor;
import io.kitahama.access.Allowed;
import io.kitahama.access.Who;
import io.kitahama.accounts.Application;
import io.kitahama.accounts.Applications;
import io.kitahama.accounts.Declaration;
import io.kitahama.platform.Page;
import lombok.RequiredArgsConstructor;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

/** Applying for an account. */
@RestController
@RequestMapping("/api/v1")
@Allowed(Who.CUSTOMER)
@RequiredArgsConstructor
class ApplicationsApi {

    private final Applications applications;

    @PostMapping("/applications")
    Application apply(Actor.Customer customer, @RequestBody Declaration declaration) {
        return applications.apply(customer.account(), declaration);
    }

    @GetMapping("/applications")
    Page<Application> applications(Actor.Customer customer) {
        return Page.whole(applications.of(customer.account()));
    }

    @GetMapping("/applications/{id}")
    Application application(Actor.Customer customer, @PathVariable long id) {
        return applications.get(customer.account(), id);
    }
}
