package io.kitahama.monitoring;

import io.kitahama.access.Actor;
import io.kitahama.access.AuditTrail;
import io.kitahama.core.AccountId;
import io.kitahama.core.Message;
import io.kitahama.core.Refusal;
import io.kitahama.ledger.Ledger;
import io.kitahama.monitoring.warnings.WarningLevelStore;
import java.util.Optional;
import lombok.AccessLevel;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** The level at which each customer wants a warning (アラート): equity in percent of maintenance margin. */
@Service
@RequiredArgsConstructor(access = AccessLevel.PACKAGE)
public class WarningLevels {

    public static final int LOWEST = 100;
    public static final int HIGHEST = 1_000;

    private final Ledger ledger;
    private final AuditTrail trail;
    private final WarningLevelStore store;

    /** Empty for a customer who wants none. */
    public Optional<Integer> of(AccountId account) {
        return store.of(account);
    }

    /** A new level may warn at once, even if the old one has warned today. */
    @Transactional
    public void set(Actor.Customer customer, long percent) {
        if (percent < LOWEST || percent > HIGHEST) {
            throw new Refusal("INVALID_WARNING_LEVEL", "monitoring.level.range", LOWEST, HIGHEST);
        }
        replace(customer, (int) percent);
    }

    @Transactional
    public void clear(Actor.Customer customer) {
        replace(customer, null);
    }

    private void replace(Actor.Customer customer, @Nullable Integer percent) {
        AccountId account = customer.account();
        ledger.lock(account);
        Integer before = of(account).orElse(null);
        store.replace(account, percent);
        trail.record(customer, account, Message.of("monitoring.level.changed"), before, percent);
    }
}
