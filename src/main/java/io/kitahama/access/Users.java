package io.kitahama.access;

import io.kitahama.access.credentials.PasswordResetStore;
import io.kitahama.access.credentials.Passwords;
import io.kitahama.access.users.AppUser;
import io.kitahama.access.users.UserRepository;
import io.kitahama.access.users.UserStore;
import io.kitahama.access.users.UserStore.CustomerLogin;
import io.kitahama.core.AccountId;
import io.kitahama.core.Message;
import io.kitahama.core.NotFound;
import io.kitahama.core.Refusal;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import lombok.AccessLevel;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.dao.DuplicateKeyException;
import org.springframework.stereotype.Component;
import org.springframework.transaction.annotation.Transactional;

/** The people who can log in. A customer's login is their account number, unless they are given another. */
@Component
@RequiredArgsConstructor(access = AccessLevel.PACKAGE)
public class Users {

    /** It starts with a letter, so it is never somebody's account number. */
    private static final Pattern CHOSEN_LOGIN = Pattern.compile("[a-z][a-z0-9._@+-]{1,99}");

    /** A customer to add. Without a password they set one by the reset mail. */
    public record NewCustomer(
            AccountId account,
            Identity identity,
            @Nullable String login,
            @Nullable String password) {}

    private final UserRepository repository;
    private final UserStore store;
    private final PasswordResetStore resets;
    private final AuditTrail trail;

    @Transactional
    public void addCustomers(List<NewCustomer> customers) {
        try {
            store.insertCustomers(customers.stream().map(Users::checked).toList());
        } catch (DuplicateKeyException taken) {
            throw loginTaken();
        }
    }

    /**
     * Adds a member of staff whose roles no second person has approved: for commands, the demo and the sandbox.
     * Administrators go through {@link StaffAdministration}.
     */
    @Transactional
    public Actor.Staff addStaff(String login, Identity identity, Set<Role> roles, @Nullable String password) {
        return (Actor.Staff)
                addStaff(Actor.system(), login, identity, roles, password).actor();
    }

    User addStaff(Actor by, String login, Identity identity, Set<Role> roles, @Nullable String password) {
        var user = new AppUser(checked(login), identity, roles, hashOf(password));
        try {
            repository.save(user);
        } catch (DataIntegrityViolationException taken) {
            throw loginTaken();
        }
        User added = get(user.id());
        trail.record(by, Message.of("access.user.added", added.login()), null, added);
        return added;
    }

    public User get(long id) {
        return find(id).orElseThrow(NotFound::new);
    }

    public Optional<User> find(long id) {
        return store.find(id);
    }

    public Optional<User> withLogin(String login) {
        return store.withLogin(Identity.folded(login));
    }

    /** The user behind a customer or a member of staff. */
    public User of(Actor actor) {
        if (actor instanceof Actor.Customer customer) {
            return ofCustomers(List.of(customer.account())).values().stream()
                    .findFirst()
                    .orElseThrow(NotFound::new);
        }
        if (actor instanceof Actor.Staff staff) {
            return get(staff.id());
        }
        throw new NotFound();
    }

    /** The users of these accounts, in one read. An unknown account is left out. */
    public Map<AccountId, User> ofCustomers(Collection<AccountId> accounts) {
        return store.customers(accounts);
    }

    /** Addresses are kept in lower case. */
    public List<AccountId> customersWithAddressStarting(String start) {
        return store.customersWithAddressStarting(start);
    }

    /** Whether this customer has an e-mail address that no other customer has. */
    public boolean hasOwnAddress(AccountId account) {
        return store.countSharingAddress(account) == 1;
    }

    /** A condition for another module's query: the customer whose account is in that column has no e-mail address. */
    public static String lacksAddress(String accountColumn) {
        return UserStore.lacksAddress(accountColumn);
    }

    /** The caller keeps the audit trail. A reset link that went to the old address stops working. */
    @Transactional
    public void changeIdentity(Actor whose, Identity identity) {
        long id = of(whose).id();
        if (repository.lock(id).changeIdentity(identity)) {
            resets.delete(id);
        }
    }

    private static @Nullable String hashOf(@Nullable String password) {
        return password == null ? null : Passwords.hash(password);
    }

    private static CustomerLogin checked(NewCustomer customer) {
        String login = customer.login() == null ? customer.account().toString() : checked(customer.login());
        return new CustomerLogin(customer.account(), login, customer.identity(), hashOf(customer.password()));
    }

    private static String checked(String login) {
        String folded = Identity.folded(login);
        if (!CHOSEN_LOGIN.matcher(folded).matches()) {
            throw new Refusal("INVALID_REQUEST", "access.login.malformed");
        }
        return folded;
    }

    private static Refusal loginTaken() {
        return new Refusal("LOGIN_TAKEN", "access.login.taken");
    }
}
