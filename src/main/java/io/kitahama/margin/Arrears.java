package io.kitahama.margin;

import io.kitahama.core.AccountId;
import io.kitahama.core.Message;
import java.util.Optional;

/** A port: while a margin call or a deficit is open, the account opens nothing and withdraws nothing. */
public interface Arrears {

    /** What the customer must pay first, if anything. */
    Optional<Message> of(AccountId account);
}
