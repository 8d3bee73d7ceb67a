package io.kitahama.accounts;

import io.kitahama.access.Actor;
import io.kitahama.access.AuditTrail;
import io.kitahama.access.Identity;
import io.kitahama.access.Role;
import io.kitahama.accounts.register.CustomerFile;
import io.kitahama.accounts.register.CustomerRepository;
import io.kitahama.accounts.register.CustomerStore;
import io.kitahama.core.AccountId;
import io.kitahama.core.AccountRange;
import io.kitahama.core.Message;
import io.kitahama.core.Money;
import io.kitahama.core.NotFound;
import io.kitahama.core.Refusal;
import io.kitahama.ledger.Balances;
import io.kitahama.ledger.Book;
import io.kitahama.ledger.Cash;
import io.kitahama.ledger.Ledger;
import io.kitahama.ledger.Movement;
import io.kitahama.ledger.MovementKind;
import io.kitahama.market.RulesInForce;
import io.kitahama.notices.NewNotice;
import io.kitahama.notices.Notices;
import java.time.Clock;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import lombok.AccessLevel;
import lombok.RequiredArgsConstructor;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.stereotype.Component;
import org.springframework.transaction.annotation.Transactional;

/** Derivatives accounts (先物・オプション取引口座): where they stand, and their opening and closing. */
@Component
@RequiredArgsConstructor(access = AccessLevel.PACKAGE)
public class Accounts {

    /** An account's standing, and whether anything is held against it. */
    public record Clearance(Standing standing, boolean encumbered) {}

    private final CustomerRepository files;
    private final CustomerStore store;
    private final Clock clock;
    private final Ledger ledger;
    private final Balances balances;
    private final Customers customers;
    private final SecuritiesAccounts securities;
    private final RulesInForce rules;
    private final AuditTrail trail;
    private final Notices notices;
    private final ObjectProvider<ClosingObjection> objections;

    /** One read by key. It changes only under the account's lock. */
    public Standing standing(AccountId account) {
        return store.standing(account).orElseThrow(NotFound::new);
    }

    /** One read. The answer stays true while the caller holds the account's lock. */
    public Clearance clearance(AccountId account) {
        return store.clearance(account).orElseThrow(NotFound::new);
    }

    public List<Standing> standings(AccountRange range) {
        return store.standings(range);
    }

    /** For locked accounts. */
    public void setLiquidating(Collection<AccountId> accounts, Liquidating liquidating) {
        if (!accounts.isEmpty()) {
            store.setLiquidating(accounts, liquidating);
        }
    }

    /** The firm's own account (自己), which is opened when first needed. */
    @Transactional
    public AccountId house() {
        return store.houseAccounts().stream().findFirst().orElseGet(this::openHouse);
    }

    /** Which of these accounts are the firm's own. */
    public List<AccountId> houseAmong(Collection<AccountId> accounts) {
        if (accounts.isEmpty()) {
            return List.of();
        }
        return store.houseAccounts().stream().filter(accounts::contains).toList();
    }

    /** Which of these accounts have been closed, in one read. */
    public List<AccountId> closedAmong(Collection<AccountId> accounts) {
        return accounts.isEmpty() ? List.of() : store.closedAmong(accounts);
    }

    private AccountId openHouse() {
        var identity = new Identity("House account", null, Locale.JAPANESE);
        var profile = new Profile(identity, true, InvestorCategory.PROPRIETARY, null, null, null, null);
        // The login is unique, so two racers cannot both open one.
        AccountId house = customers.register(new Registration(profile, Money.ZERO, true, false, "house", null));
        open(List.of(house), AccountKind.FULL);
        return house;
    }

    /** Opens accounts with no checks here: those of an approved application, and those moved in from another system. */
    @Transactional
    public void open(Collection<AccountId> accounts, AccountKind kind) {
        if (accounts.isEmpty()) {
            return;
        }
        ledger.lock(accounts);
        store.open(accounts, kind, clock.instant());
        securities.suspendSweepAndCard(accounts);
    }

    /** Closes an account that has no position, order or debt, and returns its margin cash to the deposit. */
    @Transactional
    public Standing close(Actor by, AccountId account) {
        if (!by.equals(new Actor.Customer(account))) {
            by.require(Role.REVIEW);
        }
        Cash cash = ledger.lock(account);
        CustomerFile file = files.get(account.value());
        Standing before = file.standing();
        before.requireOpen();
        objectionTo(cash).ifPresent(objection -> {
            throw new Refusal("CANNOT_CLOSE", "accounts.close.refused", objection);
        });
        String reference = "closing/" + UUID.randomUUID();
        if (cash.marginCash().isPositive()) {
            securities.move(Movement.of(
                    account,
                    MovementKind.TRANSFER,
                    Book.MARGIN,
                    Book.DEPOSIT,
                    cash.marginCash(),
                    rules.tradingDay(),
                    reference));
        }
        securities.resumeSweepAndCard(account);
        file.close(clock.instant());
        Standing after = file.standing();
        trail.record(by, account, Message.of("accounts.trail.closed"), before, after);
        notices.send(new NewNotice(
                account,
                "ACCOUNT_CLOSED",
                reference,
                Message.of("accounts.closed.subject"),
                Message.of("accounts.closed.body")));
        return after;
    }

    private Optional<Message> objectionTo(Cash cash) {
        if (cash.marginCash().isNegative()) {
            return Optional.of(Message.of("accounts.close.debt"));
        }
        if (!balances.unsettledByValueDate(cash.account()).values().stream().allMatch(Money::isZero)) {
            return Optional.of(Message.of("accounts.close.unsettled"));
        }
        return objections
                .orderedStream()
                .flatMap(objection -> objection.toClosing(cash.account()).stream())
                .findFirst();
    }
}
