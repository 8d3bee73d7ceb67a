package io.kitahama.positions.lots;

import io.kitahama.accounts.ClosingObjection;
import io.kitahama.core.AccountId;
import io.kitahama.core.Message;
import io.kitahama.positions.Positions;
import java.util.Optional;
import lombok.RequiredArgsConstructor;
import org.springframework.stereotype.Component;

/** An account with an open lot cannot be closed. */
@Component
@RequiredArgsConstructor
class OpenLotsObjection implements ClosingObjection {

    private final Positions positions;

    @Override
    public Optional<Message> toClosing(AccountId account) {
        return positions.lots(account).isEmpty() ? Optional.empty() : Optional.of(Message.of("positions.stillOpen"));
    }
}
