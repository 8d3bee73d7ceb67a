package io.kitahama.rulebook.dates;

import io.kitahama.core.ContractPeriod;
import io.kitahama.core.Message;
import io.kitahama.rulebook.yaml.Section;
import io.kitahama.rulebook.yaml.Value;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.Month;
import java.time.YearMonth;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One run of contracts, of which the nearest few are offered.
 *
 * @param weekday set for weeklies, which leave out the day of the monthly contract
 */
record Cycle(int nearest, Set<Month> months, @Nullable DayOfWeek weekday) {

    static Cycle read(Value value, boolean namedByDay) {
        Section cycle = value.section();
        int nearest = cycle.get("nearest").whole(1, 60);
        Optional<Value> weekly = cycle.find("weekly");
        if (weekly.isEmpty()) {
            return new Cycle(nearest, Set.copyOf(cycle.get("months").filledList(Value::month)), null);
        }
        if (!namedByDay) {
            throw value.error(Message.of("rulebook.product.weekly"));
        }
        return new Cycle(nearest, Set.of(), weekly.get().choice(DayOfWeek.class));
    }

    /** Its contracts of one month, in order. */
    List<ContractPeriod> periodsIn(YearMonth month, ExpiryRule rule, boolean namedByDay) {
        LocalDate monthly = rule.nominalDay(month);
        if (weekday != null) {
            return month.atDay(1)
                    .datesUntil(month.plusMonths(1).atDay(1))
                    .filter(day -> day.getDayOfWeek() == weekday && !day.equals(monthly))
                    .map(ContractPeriod::of)
                    .toList();
        }
        if (!months.contains(month.getMonth())) {
            return List.of();
        }
        return List.of(namedByDay ? ContractPeriod.of(monthly) : ContractPeriod.of(month));
    }
}
