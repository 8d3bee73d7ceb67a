package io.kitahama.calls;

import io.kitahama.core.AccountId;
import io.kitahama.core.Money;
import java.time.Instant;
import java.time.LocalDate;

/** The part of a transfer into margin that went to the call of one trading day. */
public record CallPayment(AccountId account, LocalDate callDay, Money amount, LocalDate valueDate, Instant paidAt) {}
