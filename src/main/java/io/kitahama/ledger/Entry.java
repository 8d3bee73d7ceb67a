package io.kitahama.ledger;

import java.time.Instant;

/** A movement as it stands in the ledger. */
public record Entry(long id, Movement movement, Instant postedAt) {}
