package io.kitahama.liquidation.closing;

import io.kitahama.calls.PendingCorrection;
import io.kitahama.core.AccountId;
import java.time.Duration;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.stereotype.Component;

/** All the kinds of correction that a liquidation may have to wait for. */
@Component
record PendingCorrections(ObjectProvider<PendingCorrection> kinds) {

    /** Time to find an approver, or to agree on a pause. One person must not hold up noon on the day of a crash. */
    private static final Duration FOR_A_REQUEST = Duration.ofMinutes(30);

    static final Duration LONGEST_WAIT = Duration.ofHours(2);

    /**
     * How long after its start each account's liquidation waits, if at all. Requests are read first, so that one that is
     * approved meanwhile is not missed.
     */
    Map<AccountId, Duration> waits(Collection<AccountId> accounts) {
        Map<AccountId, Duration> waits = new HashMap<>();
        for (PendingCorrection kind : kinds.stream()
                .sorted(Comparator.comparing(PendingCorrection::isApproved))
                .toList()) {
            Duration wait = kind.isApproved() ? LONGEST_WAIT : FOR_A_REQUEST;
            kind.mayRelieve(accounts).forEach(account -> waits.put(account, wait));
        }
        return waits;
    }
}
