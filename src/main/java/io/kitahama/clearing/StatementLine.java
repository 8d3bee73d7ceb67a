package io.kitahama.clearing;

import io.kitahama.core.Money;
import io.kitahama.core.Series;
import java.util.Optional;

/**
 * The firm's standing with the clearing house in one series, at the end of a trading day.
 *
 * @param cash what the day pays the firm, negative if it costs: premiums, exercises and the futures' daily mark
 *     (値洗差金). Empty only in the firm's own figures, where a settlement price is missing
 */
public record StatementLine(Series series, long longs, long shorts, Optional<Money> cash) {}
