package io.kitahama.api.gate;

import java.time.Duration;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.util.unit.DataSize;

/**
 * The limits of the API, well above real use.
 *
 * @param requestsPerMinute for each caller on each instance; callers without a token are told apart by address
 * @param keysKept how long an Idempotency-Key is remembered
 * @param requestsAtOnce how many of customers' requests an instance serves at once; keep it below the database pool
 * @param requestsWaiting how many more may wait, each for at most {@code longestWait}
 */
@ConfigurationProperties("kitahama.api")
record ApiSettings(
        @DefaultValue("1MB") DataSize largestBody,
        @DefaultValue("128MB") DataSize largestFile,
        @DefaultValue("60000") int requestsPerMinute,
        @DefaultValue("7d") Duration keysKept,
        @DefaultValue("16") int requestsAtOnce,
        @DefaultValue("100") int requestsWaiting,
        @DefaultValue("2s") Duration longestWait) {}
