package io.kitahama.api.gate;

import io.kitahama.core.Message;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import org.springframework.http.HttpStatus;

/** Counts each caller's requests in the current minute. It forgets everybody when the minute turns, so it stays small. */
final class RateLimit {

    private final int perMinute;
    private final Map<String, Integer> counts = new HashMap<>();
    private long minute;

    RateLimit(int perMinute) {
        this.perMinute = perMinute;
    }

    synchronized void count(String caller, Instant now) {
        long current = now.getEpochSecond() / Duration.ofMinutes(1).toSeconds();
        if (current > minute) {
            minute = current;
            counts.clear();
        }
        if (counts.merge(caller, 1, Integer::sum) > perMinute) {
            throw new HttpRefusal(HttpStatus.TOO_MANY_REQUESTS, "RATE_LIMITED", Message.of("api.rate", perMinute));
        }
    }
}
