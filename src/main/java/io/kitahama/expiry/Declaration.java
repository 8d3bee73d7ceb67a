package io.kitahama.expiry;

import io.kitahama.core.Series;

/**
 * What the firm's customers do with one series on an exercise day (権利行使の申告).
 *
 * @param declined contracts that would have been exercised automatically, and are abandoned
 */
public record Declaration(Series series, long exercised, long declined) {}
