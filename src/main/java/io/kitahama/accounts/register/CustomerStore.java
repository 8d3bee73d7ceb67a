package io.kitahama.accounts.register;

import io.kitahama.accounts.AccountKind;
import io.kitahama.accounts.AccountStatus;
import io.kitahama.accounts.Accounts.Clearance;
import io.kitahama.accounts.Encumbrance;
import io.kitahama.accounts.InvestorCategory;
import io.kitahama.accounts.Liquidating;
import io.kitahama.accounts.Profile;
import io.kitahama.accounts.Registration;
import io.kitahama.accounts.Restriction;
import io.kitahama.accounts.Standing;
import io.kitahama.core.AccountId;
import io.kitahama.core.AccountRange;
import io.kitahama.platform.Bulk;
import io.kitahama.platform.Row;
import io.kitahama.platform.Rows;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;
import org.springframework.util.function.SingletonSupplier;

/** The reads that each order makes of its account, and the changes to many accounts at once. */
@Repository
public class CustomerStore {

    private static final String STANDING = "account_id, status, kind, restriction, house, category, liquidating";

    private final JdbcClient jdbc;
    private final Bulk bulk;
    private final Supplier<String> clearanceQuery;

    CustomerStore(JdbcClient jdbc, Bulk bulk, ObjectProvider<Encumbrance> encumbrances) {
        this.jdbc = jdbc;
        this.bulk = bulk;
        this.clearanceQuery = SingletonSupplier.of(() -> {
            String any = encumbrances.stream().map(Encumbrance::condition).collect(Collectors.joining(" or "));
            return "select %s, (%s) as encumbered from customer where account_id = :account".formatted(STANDING, any);
        });
    }

    public Optional<Standing> standing(AccountId account) {
        return jdbc.sql("select " + STANDING + " from customer where account_id = :account")
                .param("account", account)
                .query(Rows.of(CustomerStore::read))
                .optional();
    }

    public Optional<Clearance> clearance(AccountId account) {
        return jdbc.sql(clearanceQuery.get())
                .param("account", account)
                .query(Rows.of(row -> new Clearance(read(row), row.flag("encumbered"))))
                .optional();
    }

    public List<Standing> standings(AccountRange range) {
        return jdbc.sql("select " + STANDING
                        + " from customer where account_id between :first and :last order by account_id")
                .paramSource(range)
                .query(Rows.of(CustomerStore::read))
                .list();
    }

    /** Oldest first. */
    public List<AccountId> houseAccounts() {
        return jdbc.sql("select account_id from customer where house = true order by account_id")
                .query(Rows.of(AccountId.class))
                .list();
    }

    public List<AccountId> closedAmong(Collection<AccountId> accounts) {
        return jdbc.sql("select account_id from customer where account_id in (:accounts) and status = 'CLOSED'")
                .param("accounts", accounts)
                .query(Rows.of(AccountId.class))
                .list();
    }

    public void insert(Map<AccountId, Registration> registrations, Instant now) {
        bulk.batch("""
                insert into customer (account_id, search_name, company, category, address, phone, phone_digits,
                                      birth_date, occupation, house, is_generated, registered_at)
                values (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)""", registrations.entrySet(), each -> columns(each.getKey(), each.getValue(), now));
    }

    /** An account that is opened again keeps the time of its first opening. */
    public void open(Collection<AccountId> accounts, AccountKind kind, Instant now) {
        jdbc.sql("""
                update customer set status = 'OPEN', kind = :kind, opened_at = coalesce(opened_at, :now), closed_at = null
                where account_id in (:accounts)""")
                .param("kind", kind)
                .param("now", now)
                .param("accounts", accounts)
                .update();
    }

    public void setLiquidating(Collection<AccountId> accounts, Liquidating liquidating) {
        jdbc.sql("update customer set liquidating = :liquidating where account_id in (:accounts)")
                .param("liquidating", liquidating)
                .param("accounts", accounts)
                .update();
    }

    private static List<@Nullable Object> columns(AccountId account, Registration registration, Instant now) {
        Profile profile = registration.profile();
        return Bulk.values(
                account,
                SearchKeys.text(profile.name()),
                profile.company(),
                profile.category(),
                profile.address(),
                profile.phone(),
                SearchKeys.phoneOf(profile),
                profile.birthDate(),
                profile.occupation(),
                registration.house(),
                registration.generated(),
                now);
    }

    private static Standing read(Row row) {
        return new Standing(
                row.account("account_id"),
                row.constant("status", AccountStatus.class),
                row.optional("kind", Row::text).map(AccountKind::valueOf).orElse(null),
                row.constant("restriction", Restriction.class),
                row.flag("house"),
                row.constant("category", InvestorCategory.class),
                row.constant("liquidating", Liquidating.class));
    }
}
