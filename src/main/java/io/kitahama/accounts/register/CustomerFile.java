package io.kitahama.accounts.register;

import io.kitahama.access.User;
import io.kitahama.accounts.AccountKind;
import io.kitahama.accounts.AccountStatus;
import io.kitahama.accounts.Customer;
import io.kitahama.accounts.InvestorCategory;
import io.kitahama.accounts.Liquidating;
import io.kitahama.accounts.Profile;
import io.kitahama.accounts.Restriction;
import io.kitahama.accounts.Standing;
import io.kitahama.core.AccountId;
import io.kitahama.platform.NumberedEntity;
import jakarta.persistence.AttributeOverride;
import jakarta.persistence.Basic;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Table;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import org.hibernate.annotations.DynamicUpdate;
import org.jspecify.annotations.Nullable;

/**
 * What the broker has on file about a customer, whose name and e-mail address are their user's. It changes only under
 * the account's lock. Its id is the account's, and {@link CustomerStore} adds it.
 */
@Entity
@Table(name = "customer")
@AttributeOverride(name = "id", column = @Column(name = "account_id"))
@DynamicUpdate
public class CustomerFile extends NumberedEntity {

    @Basic
    private String searchName;

    private boolean company;

    @Enumerated(EnumType.STRING)
    private InvestorCategory category;

    private @Nullable String address;
    private @Nullable String phone;

    @Basic
    private @Nullable String phoneDigits;

    private @Nullable LocalDate birthDate;
    private @Nullable String occupation;
    private boolean house;
    private boolean isGenerated;
    private Instant registeredAt;

    @Enumerated(EnumType.STRING)
    private AccountStatus status;

    @Enumerated(EnumType.STRING)
    private @Nullable AccountKind kind;

    private @Nullable Instant openedAt;
    private @Nullable Instant closedAt;

    /** The strongest of those in force, kept here so that an order reads one row. */
    @Enumerated(EnumType.STRING)
    private Restriction restriction;

    @Enumerated(EnumType.STRING)
    private Liquidating liquidating;

    protected CustomerFile() {}

    public AccountId account() {
        return new AccountId(id());
    }

    public void changeProfile(Profile profile) {
        searchName = SearchKeys.text(profile.name());
        company = profile.company();
        category = profile.category();
        address = profile.address();
        phone = profile.phone();
        phoneDigits = SearchKeys.phoneOf(profile);
        birthDate = profile.birthDate();
        occupation = profile.occupation();
    }

    /** The strongest counts. */
    public void restrict(List<Restriction> inForce) {
        restriction = inForce.stream().max(Comparator.naturalOrder()).orElse(Restriction.NONE);
    }

    public void close(Instant now) {
        status = AccountStatus.CLOSED;
        closedAt = now;
    }

    public Standing standing() {
        return new Standing(account(), status, kind, restriction, house, category, liquidating);
    }

    public Customer view(User user) {
        var profile = new Profile(user.identity(), company, category, address, phone, birthDate, occupation);
        return new Customer(
                account(), user.login(), profile, standing(), isGenerated, registeredAt, openedAt, closedAt);
    }
}
