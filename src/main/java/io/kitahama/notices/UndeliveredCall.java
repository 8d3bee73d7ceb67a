package io.kitahama.notices;

import io.kitahama.core.AccountId;
import io.kitahama.core.Message;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A demand for money, or word of a forced closing, that has not reached its customer.
 *
 * @param id the notice's
 * @param retried whether its mail is still being tried
 */
public record UndeliveredCall(
        long id,
        AccountId account,
        String name,
        @Nullable String email,
        String kind,
        Message subject,
        Message body,
        Instant createdAt,
        Message cause,
        boolean retried) {}
