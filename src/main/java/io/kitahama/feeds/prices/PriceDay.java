package io.kitahama.feeds.prices;

import io.kitahama.core.Message;
import io.kitahama.core.Series;
import io.kitahama.risk.SettlementPrice;
import io.kitahama.rulebook.Rulebook;
import io.kitahama.tabular.Row;
import java.time.LocalDate;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Works out which day a price file is for. The exchange's file does not say, and on a holiday its download repeats
 * the day before; but the day is an index future's SQ day less its days left.
 */
final class PriceDay {

    /** Further out, the exchange and the rulebook may not yet agree on the holidays. */
    private static final int MOST_TRUSTED_DAYS = 100;

    private final Rulebook rulebook;
    private @Nullable LocalDate certain;
    private long certainLine;
    private @Nullable SettlementPrice nearest;
    private int nearestDays = Integer.MAX_VALUE;

    PriceDay(Rulebook rulebook) {
        this.rulebook = rulebook;
    }

    /** Refuses a row of another day than those before it. */
    void note(Row row, SettlementPrice price, Optional<LocalDate> stated) {
        Series series = price.series();
        stated.ifPresent(day -> agree(row, series, day));
        Integer days = price.daysLeft();
        if (days == null) {
            return;
        }
        if (series.isFuture() && price.underlying() != null && days <= MOST_TRUSTED_DAYS) {
            dayOf(series, days).ifPresent(day -> agree(row, series, day));
        }
        if (days < nearestDays && dayOf(series, days).isPresent()) {
            nearest = price;
            nearestDays = days;
        }
    }

    /** Without a date or a near index future, the series with the fewest days left decides. */
    Optional<LocalDate> shown() {
        return Optional.ofNullable(certain)
                .or(() -> Optional.ofNullable(nearest).flatMap(price -> dayOf(price.series(), nearestDays)));
    }

    /** Where staff have closed a day next to the SQ day, a file may count to that day as it was or as it is. */
    private Optional<LocalDate> dayOf(Series series, int daysLeft) {
        return Optional.of(rulebook.product(series))
                .filter(product -> product.hasPeriod(series.period()))
                .map(product -> product.expiry(series.period()).sqDay())
                .filter(sqDay -> !rulebook.calendar().adjoinsAddedClosure(sqDay))
                .map(sqDay -> sqDay.minusDays(daysLeft));
    }

    private void agree(Row row, Series series, LocalDate day) {
        if (certain == null) {
            certain = day;
            certainLine = row.line();
        } else if (!certain.equals(day)) {
            throw row.bad(Message.of("feeds.prices.twoDays", series, day, Long.toString(certainLine), certain));
        }
    }
}
