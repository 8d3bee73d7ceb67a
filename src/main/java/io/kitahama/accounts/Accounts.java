package io.kitahama.accounts;

import io.kitahama.access.Actor;
import io.kitahama.access.AuditTrail;
import io.kitahama.access.Identity;
import io.kitahama.access.Role;
import io.kitahama.core.AccountId;
import io.kitahama.core.AccountRange;
import io.kitahama.core.Message;
import io.kitahama.core.Money;
import io.kitahama.core.NotFound;
import io.kitahama.core.Refusal;
import io.kitahama.ledger.Book;
import io.kitahama.ledger.Cash;
import io.kitahama.ledger.Ledger;
import io.kitahama.ledger.Movement;
import io.kitahama.ledger.MovementKind;
import io.kitahama.market.RulesInForce;
import io.kitahama.notices.NewNotice;
import io.kitahama.notices.Notices;
import io.kitahama.platform.Sql;
import java.time.Clock;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.stereotype.Component;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.util.function.SingletonSupplier;

/** Derivatives accounts (先物・オプション取引口座): where they stand, and their opening and closing. */
@Component
public class Accounts {

    /** An account's standing, and whether anything is held against it. */
    public record Clearance(Standing standing, boolean encumbered) {}

    private static final String COLUMNS = "account_id, status, kind, restriction, house, category, liquidating";
    private static final String STANDING = "select " + COLUMNS + " from customer";

    private final Sql sql;
    private final Clock clock;
    private final Ledger ledger;
    private final Customers customers;
    private final SecuritiesAccounts securities;
    private final RulesInForce rules;
    private final AuditTrail trail;
    private final Notices notices;
    private final ObjectProvider<ClosingObjection> objections;
    private final Supplier<String> clearanceQuery;

    Accounts(
            Sql sql,
            Clock clock,
            Ledger ledger,
            Customers customers,
            SecuritiesAccounts securities,
            RulesInForce rules,
            AuditTrail trail,
            Notices notices,
            ObjectProvider<ClosingObjection> objections,
            ObjectProvider<Encumbrance> encumbrances) {
        this.sql = sql;
        this.clock = clock;
        this.ledger = ledger;
        this.customers = customers;
        this.securities = securities;
        this.rules = rules;
        this.trail = trail;
        this.notices = notices;
        this.objections = objections;
        this.clearanceQuery =
                SingletonSupplier.of(() -> "select %s, (%s) as encumbered from customer where account_id = ?"
                        .formatted(
                                COLUMNS,
                                encumbrances.stream()
                                        .map(Encumbrance::condition)
                                        .collect(Collectors.joining(" or "))));
    }

    /** One read by key. It changes only under the account's lock. */
    public Standing standing(AccountId account) {
        return sql.first(STANDING + " where account_id = ?", Standing::of, account)
                .orElseThrow(NotFound::new);
    }

    /** One read, which holds while the caller keeps the account's lock. */
    public Clearance clearance(AccountId account) {
        return sql.first(clearanceQuery.get(), row -> new Clearance(Standing.of(row), row.flag("encumbered")), account)
                .orElseThrow(NotFound::new);
    }

    public List<Standing> standings(AccountRange range) {
        String query = STANDING + " where account_id between ? and ? order by account_id";
        return sql.list(query, Standing::of, range.first(), range.last());
    }

    /** For locked accounts. */
    public void setLiquidating(Collection<AccountId> accounts, Liquidating liquidating) {
        if (!accounts.isEmpty()) {
            String update = "update customer set liquidating = ? where account_id in (" + Sql.marks(accounts) + ")";
            sql.update(update, liquidating, accounts);
        }
    }

    /** The firm's own account (自己), which is opened when first needed. */
    @Transactional
    public AccountId house() {
        String query = "select account_id from customer where house = true order by account_id limit 1";
        return sql.first(query, row -> row.account("account_id")).orElseGet(this::openHouse);
    }

    /** Which of these accounts are the firm's own. */
    public List<AccountId> houseAmong(Collection<AccountId> accounts) {
        if (accounts.isEmpty()) {
            return List.of();
        }
        return sql.list("select account_id from customer where house = true", row -> row.account("account_id")).stream()
                .filter(accounts::contains)
                .toList();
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
        sql.update(
                "update customer set status = ?, kind = ?, opened_at = coalesce(opened_at, ?), closed_at = null"
                        + " where account_id in (" + Sql.marks(accounts) + ")",
                AccountStatus.OPEN,
                kind,
                clock.instant(),
                accounts);
        securities.suspendSweepAndCard(accounts);
    }

    /** Closes an account that has no position, order or debt, and returns its margin cash to the deposit. */
    @Transactional
    public Standing close(Actor by, AccountId account) {
        if (!by.equals(new Actor.Customer(account))) {
            by.require(Role.REVIEW);
        }
        Cash cash = ledger.lock(account);
        Standing before = standing(account);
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
        sql.update(
                "update customer set status = ?, closed_at = ? where account_id = ?",
                AccountStatus.CLOSED,
                clock.instant(),
                account);
        Standing after = standing(account);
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
        if (sql.exists("select 1 from unsettled_cash where account_id = ? and amount <> 0", cash.account())) {
            return Optional.of(Message.of("accounts.close.unsettled"));
        }
        return objections
                .orderedStream()
                .flatMap(objection -> objection.toClosing(cash.account()).stream())
                .findFirst();
    }
}
