package io.kitahama.liquidation;

import io.kitahama.calls.PendingCorrection;
import io.kitahama.core.AccountId;
import java.util.Collection;
import java.util.Set;
import java.util.stream.Collectors;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.stereotype.Component;

/** All the kinds of correction that a liquidation may have to wait for. */
@Component
record PendingCorrections(ObjectProvider<PendingCorrection> kinds) {

    Set<AccountId> mayRelieve(Collection<AccountId> accounts) {
        return kinds.stream()
                .flatMap(kind -> kind.mayRelieve(accounts).stream())
                .collect(Collectors.toSet());
    }
}
