package io.kitahama.access.users;

import io.kitahama.access.Caller;
import io.kitahama.access.Identity;
import io.kitahama.access.Role;
import io.kitahama.access.Scope;
import io.kitahama.access.User;
import io.kitahama.core.AccountId;
import io.kitahama.platform.Bulk;
import io.kitahama.platform.Page;
import io.kitahama.platform.Paging;
import io.kitahama.platform.Row;
import io.kitahama.platform.Rows;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.data.jpa.repository.query.EscapeCharacter;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/** Reads users without their secrets, as every request does, and adds customers in bulk. */
@Repository
@RequiredArgsConstructor
public class UserStore {

    /** A customer's login, checked and ready to store. */
    public record CustomerLogin(
            AccountId account,
            String login,
            Identity identity,
            @Nullable String passwordHash) {}

    private final JdbcClient jdbc;
    private final Bulk bulk;

    public Optional<User> find(long id) {
        return jdbc.sql("select * from app_user where id = :id")
                .param("id", id)
                .query(Rows.of(UserStore::user))
                .optional();
    }

    public Optional<User> withLogin(String login) {
        return jdbc.sql("select * from app_user where login = :login")
                .param("login", login)
                .query(Rows.of(UserStore::user))
                .optional();
    }

    /** Empty for a token that is unknown or revoked, or whose owner is disabled. */
    public Optional<Caller> withToken(String tokenHash) {
        return jdbc.sql("""
                select u.*, t.scope from api_token t join app_user u on u.id = t.user_id
                where t.token_hash = :tokenHash and t.revoked_at is null and u.enabled""")
                .param("tokenHash", tokenHash)
                .query(Rows.of(row -> new Caller(user(row).actor(), row.constant("scope", Scope.class))))
                .optional();
    }

    public Page<User> staff(Paging paging) {
        List<User> rows = jdbc.sql("select * from app_user where account_id is null" + paging.sql("id"))
                .query(Rows.of(UserStore::user))
                .list();
        return paging.page(rows, User::id);
    }

    public Map<AccountId, User> customers(Collection<AccountId> accounts) {
        Map<AccountId, User> users = new HashMap<>();
        if (!accounts.isEmpty()) {
            jdbc.sql("select * from app_user where account_id in (:accounts)")
                    .param("accounts", accounts)
                    .query(Rows.each(row -> users.put(row.account("account_id"), user(row))));
        }
        return users;
    }

    public List<AccountId> customersWithAddressStarting(String start) {
        return jdbc.sql(
                        "select account_id from app_user where email like :pattern escape '!' and account_id is not null")
                .param("pattern", EscapeCharacter.of('!').escape(start) + "%")
                .query(Rows.of(AccountId.class))
                .list();
    }

    /** Counts the customers who have this customer's e-mail address, themselves included. */
    public long countSharingAddress(AccountId account) {
        return jdbc.sql("""
                select count(*) from app_user own join app_user same on same.email = own.email
                where own.account_id = :account and same.account_id is not null""").param("account", account).query(Long.class).single();
    }

    public static String lacksAddress(String accountColumn) {
        return "exists (select 1 from app_user where account_id = " + accountColumn + " and email is null)";
    }

    public void insertCustomers(List<CustomerLogin> customers) {
        bulk.batch(
                "insert into app_user (login, account_id, name, email, language, password_hash) values (?, ?, ?, ?, ?, ?)",
                customers,
                customer -> Bulk.values(
                        customer.login(),
                        customer.account(),
                        customer.identity().name(),
                        customer.identity().email(),
                        customer.identity().language().getLanguage(),
                        customer.passwordHash()));
    }

    public static User user(Row row) {
        Set<Role> roles = Stream.of(row.text("roles").split(" ", -1))
                .filter(name -> !name.isEmpty())
                .map(Role::valueOf)
                .collect(Collectors.toUnmodifiableSet());
        return new User(
                row.number("id"),
                row.text("login"),
                row.optional("account_id", Row::account).orElse(null),
                row.text("name"),
                row.optional("email", Row::text).orElse(null),
                Locale.forLanguageTag(row.text("language")),
                roles,
                row.flag("enabled"),
                row.optional("totp_secret", Row::text).isPresent());
    }
}
