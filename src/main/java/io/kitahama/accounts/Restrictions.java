package io.kitahama.accounts;

import io.kitahama.access.Actor;
import io.kitahama.access.AuditTrail;
import io.kitahama.access.Role;
import io.kitahama.accounts.register.AccountRestriction;
import io.kitahama.accounts.register.CustomerFile;
import io.kitahama.accounts.register.CustomerRepository;
import io.kitahama.accounts.register.RestrictionRepository;
import io.kitahama.core.AccountId;
import io.kitahama.core.Message;
import io.kitahama.core.NotFound;
import io.kitahama.core.Refusal;
import io.kitahama.ledger.Ledger;
import io.kitahama.notices.NewNotice;
import io.kitahama.notices.Notices;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import lombok.AccessLevel;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import org.springframework.transaction.annotation.Transactional;

/** Restrictions that staff put on an account. Each is lifted by itself, and the strongest in force counts. */
@Component
@RequiredArgsConstructor(access = AccessLevel.PACKAGE)
public class Restrictions {

    public enum Reason {
        UNREACHABLE,
        BREACH_OF_TERMS,
        UNPAID_DEBT;

        public Message label() {
            return Message.of("accounts.reason." + this);
        }
    }

    /**
     * One restriction, in force or lifted.
     *
     * @param note for staff only
     */
    public record Imposed(
            long id,
            Restriction restriction,
            Reason reason,
            @Nullable String note,
            String authorName,
            Instant imposedAt,
            @Nullable Instant liftedAt) {}

    private final RestrictionRepository restrictions;
    private final CustomerRepository customers;
    private final Clock clock;
    private final Ledger ledger;
    private final AuditTrail trail;
    private final Notices notices;

    /** It counts from the next order. Imposing what is in force already changes nothing. */
    @Transactional
    public Imposed impose(Actor by, AccountId account, Restriction restriction, Reason reason, @Nullable String note) {
        by.require(Role.REVIEW, Role.RISK);
        if (restriction == Restriction.NONE) {
            throw new Refusal("INVALID_REQUEST", "accounts.restriction.choose");
        }
        ledger.lock(account);
        Optional<Imposed> same = inForce(account).stream()
                .filter(each -> each.restriction() == restriction && each.reason() == reason)
                .findFirst();
        if (same.isPresent()) {
            return same.get();
        }
        Imposed imposed = restrictions
                .save(new AccountRestriction(account, restriction, reason, note, by, clock.instant()))
                .view();
        apply(
                by,
                account,
                "restriction/" + imposed.id(),
                Message.of("accounts.restriction.imposed", restriction.label(), reason.label()));
        return imposed;
    }

    @Transactional
    public Imposed lift(Actor by, AccountId account, long id) {
        by.require(Role.REVIEW, Role.RISK);
        ledger.lock(account);
        AccountRestriction restriction =
                restrictions.findByIdAndAccountId(id, account).orElseThrow(NotFound::new);
        if (restriction.lift(clock.instant())) {
            Imposed imposed = restriction.view();
            Message what = Message.of(
                    "accounts.restriction.lifted",
                    imposed.restriction().label(),
                    imposed.reason().label());
            apply(by, account, "restriction/" + id + "/lifted", what);
        }
        return restriction.view();
    }

    /** Newest first. */
    public List<Imposed> history(AccountId account) {
        return restrictions.findByAccountIdOrderByIdDesc(account).stream()
                .map(AccountRestriction::view)
                .toList();
    }

    public List<Imposed> inForce(AccountId account) {
        return history(account).stream()
                .filter(imposed -> imposed.liftedAt() == null)
                .toList();
    }

    private void apply(Actor by, AccountId account, String reference, Message what) {
        CustomerFile customer = customers.get(account.value());
        Restriction before = customer.standing().restriction();
        customer.restrict(inForce(account).stream().map(Imposed::restriction).toList());
        Restriction strongest = customer.standing().restriction();
        trail.record(by, account, what, before, strongest);
        Message body = Message.of("accounts.restriction.body", what, strongest.label());
        notices.send(
                new NewNotice(account, "RESTRICTION", reference, Message.of("accounts.restriction.subject"), body));
    }
}
