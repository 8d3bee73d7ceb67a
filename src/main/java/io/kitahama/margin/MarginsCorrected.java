package io.kitahama.margin;

import io.kitahama.core.AccountId;
import java.time.LocalDate;
import java.util.Set;

/** A correction has left these accounts with more room at that day's mark. Published in its transaction. */
public record MarginsCorrected(LocalDate tradingDay, Set<AccountId> betterOff) {}
