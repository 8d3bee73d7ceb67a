package io.kitahama.live;

import io.kitahama.testing.BrokerTest;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;

/** It runs in real time, and leaps ahead when it is told to. */
final class LeapingClock extends Clock {

    private volatile Duration lead = Duration.ZERO;

    LeapingClock(String tokyoTime) {
        leapTo(tokyoTime);
    }

    void leapTo(String tokyoTime) {
        lead = Duration.between(Instant.now(), BrokerTest.tokyo(tokyoTime));
    }

    @Override
    public Instant instant() {
        return Instant.now().plus(lead);
    }

    @Override
    public ZoneId getZone() {
        return ZoneOffset.UTC;
    }

    @Override
    public Clock withZone(ZoneId zone) {
        throw new UnsupportedOperationException("Only instants come from it");
    }
}
