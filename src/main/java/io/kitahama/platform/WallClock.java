package io.kitahama.platform;

import java.time.Clock;

/** Where live books read the time. Without a bean of this type it is the system's clock. */
public record WallClock(Clock clock) {}
