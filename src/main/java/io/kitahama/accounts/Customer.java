package io.kitahama.accounts;

import io.kitahama.core.AccountId;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A customer as staff see them.
 *
 * @param generated made up for a demo, a replay or a test
 */
public record Customer(
        AccountId account,
        String login,
        Profile profile,
        Standing standing,
        boolean generated,
        Instant registeredAt,
        @Nullable Instant openedAt,
        @Nullable Instant closedAt) {}
