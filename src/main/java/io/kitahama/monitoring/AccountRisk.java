package io.kitahama.monitoring;

import io.kitahama.core.AccountId;
import io.kitahama.core.Money;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * One account at current or stressed prices.
 *
 * @param ratio equity in percent of maintenance margin; null where none is needed
 * @param headroom negative if a mark would raise a call
 * @param beyondMargin the debt that closing everything would leave
 */
public record AccountRisk(
        AccountId account,
        Money equity,
        Money maintenance,
        @Nullable BigDecimal ratio,
        Money headroom,
        Money beyondMargin) {}
