package io.kitahama.testing;

import static org.assertj.core.api.Assertions.assertThat;

import io.kitahama.access.Actor;
import io.kitahama.access.ApiTokens;
import io.kitahama.access.Approvals;
import io.kitahama.access.Identity;
import io.kitahama.access.Role;
import io.kitahama.access.Scope;
import io.kitahama.access.Totp;
import io.kitahama.access.User;
import io.kitahama.access.Users;
import io.kitahama.accounts.AccountKind;
import io.kitahama.accounts.Applications;
import io.kitahama.accounts.Customers;
import io.kitahama.accounts.Declaration;
import io.kitahama.accounts.Profile;
import io.kitahama.accounts.Registration;
import io.kitahama.accounts.Reviews;
import io.kitahama.core.AccountId;
import io.kitahama.core.Money;
import java.time.Instant;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import org.springframework.context.ApplicationContext;

/** Customers and staff for a test, made through the real services. */
public final class People {

    public static final String PASSWORD = "a test password";

    private static final AtomicLong NUMBERS = new AtomicLong();
    private static final Money AMPLE_ASSETS = Money.of(10_000_000);

    private final ApplicationContext context;
    private final int port;

    People(ApplicationContext context, int port) {
        this.context = context;
        this.port = port;
    }

    /** A customer with an approved full account, that deposit, and no margin yet. */
    public AccountId customer(long deposit) {
        return customer(AccountKind.FULL, deposit);
    }

    public AccountId customer(AccountKind kind, long deposit) {
        AccountId account = registered(deposit);
        Declaration declaration = Declaration.ofSeasonedTrader(kind, AMPLE_ASSETS);
        long id =
                context.getBean(Applications.class).apply(account, declaration).id();
        context.getBean(Reviews.class).decide(Actor.system(), id, true);
        return account;
    }

    /** A customer with a securities account, who has not applied. */
    public AccountId registered(long deposit) {
        Profile profile = Profile.generated(NUMBERS.incrementAndGet());
        return context.getBean(Customers.class).register(Registration.generated(profile, Money.of(deposit)));
    }

    /** A new member of staff with these roles, or with every role if none is named. */
    public Actor.Staff staff(Role... roles) {
        String login = "staff" + NUMBERS.incrementAndGet();
        var identity = new Identity("Generated " + login, login + "@example.invalid", Locale.ENGLISH);
        return context.getBean(Users.class)
                .addStaff(login, identity, Set.of(roles.length == 0 ? Role.values() : roles), null);
    }

    /** Has another member of staff approve a request. */
    public void approve(long approvalId) {
        context.getBean(Approvals.class).approve(staff(), approvalId);
    }

    public Api api(AccountId customer) {
        return api(new Actor.Customer(customer));
    }

    public Api api(Actor actor) {
        return anonymous().withToken(context.getBean(ApiTokens.class).issue(actor, "Test", Scope.FULL));
    }

    /** What to type into the login form. */
    public record Credentials(String login, String password, String code) {}

    /** Gives a user a password that is quick to check and, for staff, a second factor. The code is good for one login. */
    public Credentials credentials(Actor actor) {
        User user = context.getBean(Users.class).of(actor);
        Totp totp = Totp.generate();
        new TestSql(context)
                .update(
                        "update app_user set password_hash = ?, totp_secret = ?, totp_last_step = 0 where id = ?",
                        "{noop}" + PASSWORD,
                        user.isStaff() ? totp.secret() : null,
                        user.id());
        return new Credentials(user.login(), PASSWORD, user.isStaff() ? totp.codeAt(Instant.now()) : "");
    }

    /** Logged in through the form, and holding a CSRF token. */
    public Visitor visitor(Actor actor) {
        Visitor visitor = visitor();
        assertThat(visitor.logIn(credentials(actor))).isEqualTo("/");
        visitor.get("/security");
        return visitor;
    }

    public Visitor visitor() {
        return new Visitor(port);
    }

    public Api anonymous() {
        return Api.anonymous(port);
    }
}
