package io.kitahama.api.sandbox;

import io.kitahama.access.Actor;
import io.kitahama.access.Allowed;
import io.kitahama.access.ApiTokens;
import io.kitahama.access.Identity;
import io.kitahama.access.Role;
import io.kitahama.access.Scope;
import io.kitahama.access.Users;
import io.kitahama.access.Who;
import io.kitahama.accounts.Customers;
import io.kitahama.accounts.Profile;
import io.kitahama.accounts.Registration;
import io.kitahama.core.AccountId;
import io.kitahama.core.Money;
import io.kitahama.platform.Timeline;
import java.security.SecureRandom;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

/** What a tester needs and no real installation has: people out of nothing, and a clock to move. */
@RestController
@RequestMapping("/api/v1/sandbox")
@SandboxOnly
@Allowed(Who.ANYONE)
@RequiredArgsConstructor
class SandboxApi {

    /** A member of staff to make. Without roles they get every one. */
    record NewStaff(@Nullable Set<Role> roles) {}

    record StaffToken(String token, long id) {}

    record NewCustomer(Money deposit, @Nullable LocalDate birthDate) {}

    record CustomerToken(String token, AccountId account) {}

    record Time(Instant now) {}

    private final Users users;
    private final Customers customers;
    private final ApiTokens tokens;
    private final Timeline timeline;
    private final Clock clock;
    private final SecureRandom random = new SecureRandom();

    @PostMapping("/staff")
    StaffToken addStaff(@RequestBody(required = false) @Nullable NewStaff body) {
        Set<Role> roles = body == null || body.roles() == null ? EnumSet.allOf(Role.class) : body.roles();
        long number = uniqueNumber();
        var identity = new Identity("Generated staff " + number, null, Locale.ENGLISH);
        Actor.Staff staff = users.addStaff("staff" + number, identity, roles, null);
        return new StaffToken(tokens.issue(staff, "Sandbox", Scope.FULL), staff.id());
    }

    @PostMapping("/customers")
    CustomerToken addCustomer(@RequestBody NewCustomer body) {
        Profile profile = Profile.generated(uniqueNumber());
        if (body.birthDate() != null) {
            profile = profile.withBirthDate(body.birthDate());
        }
        AccountId account = customers.register(Registration.generated(profile, body.deposit()));
        return new CustomerToken(tokens.issue(new Actor.Customer(account), "Sandbox", Scope.FULL), account);
    }

    @GetMapping("/clock")
    Time clock() {
        return new Time(clock.instant());
    }

    @PutMapping("/clock")
    Time moveClock(@RequestBody Time time) {
        timeline.advanceTo(time.now());
        return clock();
    }

    private long uniqueNumber() {
        return random.nextLong(Long.MAX_VALUE);
    }
}
