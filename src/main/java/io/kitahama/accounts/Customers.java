package io.kitahama.accounts;

import static io.kitahama.platform.EntityRepository.is;

import io.kitahama.access.Actor;
import io.kitahama.access.AuditTrail;
import io.kitahama.access.Role;
import io.kitahama.access.User;
import io.kitahama.access.Users;
import io.kitahama.accounts.register.CustomerFile;
import io.kitahama.accounts.register.CustomerRepository;
import io.kitahama.accounts.register.CustomerStore;
import io.kitahama.accounts.register.SearchKeys;
import io.kitahama.core.AccountId;
import io.kitahama.core.AccountRange;
import io.kitahama.core.Batches;
import io.kitahama.core.Message;
import io.kitahama.core.Money;
import io.kitahama.ledger.Ledger;
import io.kitahama.platform.Page;
import io.kitahama.platform.Paging;
import java.time.Clock;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import lombok.AccessLevel;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.data.jpa.domain.Specification;
import org.springframework.stereotype.Component;
import org.springframework.transaction.annotation.Transactional;

/** The register of customers. */
@Component
@RequiredArgsConstructor(access = AccessLevel.PACKAGE)
public class Customers {

    private static final Pattern NUMBER = Pattern.compile("[#+]?[0-9()-]{1,18}");

    /**
     * What to look for. Null matches all.
     *
     * @param text an account number, a login, a phone number, or the start of a name or of an e-mail address
     */
    public record Search(@Nullable String text, @Nullable AccountStatus status, boolean restrictedOnly) {
        public static final Search ALL = new Search(null, null, false);
    }

    private final CustomerRepository files;
    private final CustomerStore store;
    private final Clock clock;
    private final Ledger ledger;
    private final Users users;
    private final SecuritiesAccounts securities;
    private final AuditTrail trail;

    /** For staff. Money reaches the deposit later, with a second person: see {@link DepositMoves}. */
    @Transactional
    public AccountId register(Actor by, Profile profile) {
        by.require(Role.REVIEW);
        AccountId account = register(Registration.of(profile));
        trail.record(by, account, Message.of("accounts.trail.registered"), null, profile);
        return account;
    }

    @Transactional
    public AccountId register(Registration registration) {
        return registerAll(List.of(registration)).get(0);
    }

    /** In a few statements however many they are. The ids are in the order of the list. */
    @Transactional
    public List<AccountId> registerAll(List<Registration> registrations) {
        List<AccountId> accounts = ledger.open(registrations.size());
        Map<AccountId, Registration> byAccount = new LinkedHashMap<>();
        Map<AccountId, Money> deposits = new LinkedHashMap<>();
        List<Users.NewCustomer> logins = new ArrayList<>();
        for (Registration each : registrations) {
            AccountId account = accounts.get(logins.size());
            byAccount.put(account, each);
            logins.add(new Users.NewCustomer(account, each.profile().identity(), each.login(), each.password()));
            if (each.deposit() != null) {
                deposits.put(account, each.deposit());
            }
        }
        users.addCustomers(logins);
        store.insert(byAccount, clock.instant());
        securities.open(deposits);
        return accounts;
    }

    public Customer get(AccountId account) {
        return files.get(account.value()).view(users.of(new Actor.Customer(account)));
    }

    public List<Customer> in(AccountRange range) {
        return Batches.of(files.findByIdBetweenOrderById(range.first(), range.last()), Paging.LARGEST_SIZE).stream()
                .flatMap(some -> views(some).stream())
                .toList();
    }

    public Map<AccountId, String> names(Collection<AccountId> accounts) {
        Map<AccountId, String> names = new HashMap<>();
        users.ofCustomers(accounts).forEach((account, user) -> names.put(account, user.name()));
        return names;
    }

    /** A customer may change how they are reached, and their occupation. The rest takes proof, and so staff. */
    @Transactional
    public Customer changeProfile(Actor by, AccountId account, Profile profile) {
        ledger.lock(account);
        Profile before = get(account).profile();
        var owner = new Actor.Customer(account);
        boolean samePerson = profile.name().equals(before.name())
                && Objects.equals(profile.birthDate(), before.birthDate())
                && profile.company() == before.company()
                && profile.category() == before.category();
        if (!by.equals(owner) || !samePerson) {
            by.require(Role.REVIEW);
        }
        users.changeIdentity(owner, profile.identity());
        files.get(account.value()).changeProfile(profile);
        trail.record(by, account, Message.of("accounts.trail.profile"), before, profile);
        return get(account);
    }

    public Page<Customer> search(Search search, Paging paging) {
        Specification<CustomerFile> filter = is("status", search.status());
        if (search.text() != null && !search.text().isBlank()) {
            filter = filter.and(matching(SearchKeys.text(search.text())));
        }
        if (search.restrictedOnly()) {
            filter = filter.and(CustomerRepository.restricted());
        }
        Page<CustomerFile> found = files.page(paging, filter);
        return new Page<>(views(found.items()), found.next());
    }

    private Specification<CustomerFile> matching(String text) {
        if (text.contains("@")) {
            return CustomerRepository.among(users.customersWithAddressStarting(text));
        }
        String digits = SearchKeys.digits(text);
        if (NUMBER.matcher(text).matches() && !digits.isEmpty()) {
            return CustomerRepository.accountOrPhoneIs(digits);
        }
        List<AccountId> withThatLogin =
                users.withLogin(text).map(User::account).stream().toList();
        return CustomerRepository.nameStarts(text).or(CustomerRepository.among(withThatLogin));
    }

    private List<Customer> views(List<CustomerFile> found) {
        Map<AccountId, User> owners =
                users.ofCustomers(found.stream().map(CustomerFile::account).toList());
        return found.stream()
                .map(file -> file.view(Objects.requireNonNull(owners.get(file.account()))))
                .toList();
    }
}
