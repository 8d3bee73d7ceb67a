package io.kitahama.rulebook.dates;

import io.kitahama.core.ContractPeriod;
import io.kitahama.core.Refusal;
import io.kitahama.rulebook.BusinessCalendar;
import io.kitahama.rulebook.Expiry;
import io.kitahama.rulebook.yaml.Dated;
import io.kitahama.rulebook.yaml.Section;
import io.kitahama.rulebook.yaml.Value;
import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/** Which contract months (限月) a product has, and when each ends. Cached, as every order and lot needs them. */
public final class ContractMonths {

    private final String product;
    private final BusinessCalendar calendar;

    private final ExpiryRule rule;
    private final boolean namedByDay;
    private final int listingDelay;
    private final LocalDate listedFrom;
    private final LocalDate listedUntil;
    private final Dated<List<Cycle>> cycles;
    private final Map<ContractPeriod, Expiry> expiries = new ConcurrentHashMap<>();
    private final Map<LocalDate, List<Expiry>> listedByDay = new ConcurrentHashMap<>();

    public ContractMonths(
            String product,
            Section section,
            BusinessCalendar calendar,
            ZoneId zone,
            Function<LocalDate, Instant> dayClose) {
        this.product = product;
        this.calendar = calendar;

        rule = ExpiryRule.read(section.section("expiry"), zone, dayClose);
        namedByDay = section.flag("namedByDay");
        listingDelay = section.whole("listingDelay", 1, 10, 1);
        listedFrom = section.find("listedFrom").map(Value::date).orElse(LocalDate.MIN);
        listedUntil = section.find("listedUntil").map(Value::date).orElse(LocalDate.MAX);
        cycles = section.dated(terms -> terms.get("cycles").filledList(cycle -> Cycle.read(cycle, namedByDay)));
    }

    public boolean namedByDay() {
        return namedByDay;
    }

    /** Whether any cycle, of any date, has this period. */
    public boolean has(ContractPeriod period) {
        if (expiries.containsKey(period)) {
            return true;
        }
        return calendar.covers(period.month().getYear())
                && cycles.all().stream()
                        .flatMap(List::stream)
                        .anyMatch(cycle -> cycle.periodsIn(period.month(), rule, namedByDay)
                                .contains(period));
    }

    public Expiry expiry(ContractPeriod period) {
        Expiry known = expiries.get(period);
        if (known != null) {
            return known;
        }
        if (!has(period)) {
            throw new Refusal("UNKNOWN_SERIES", "rulebook.series.period", product, period.toString());
        }
        return expiries.computeIfAbsent(period, unknown -> rule.expiry(unknown, calendar));
    }

    public List<Expiry> listedOn(LocalDate day) {
        return listedByDay.computeIfAbsent(calendar.onOrAfter(day), this::list);
    }

    private List<Expiry> list(LocalDate day) {
        if (day.isBefore(listedFrom)) {
            return List.of();
        }
        // An expired month keeps its place in the count until its successor is listed.
        LocalDate countedFrom = calendar.plus(day, 1 - listingDelay);
        return cycles.on(day).stream()
                .flatMap(cycle -> nearest(cycle, countedFrom).stream())
                .filter(expiry -> !expiry.lastTradingDay().isBefore(day))
                .filter(expiry -> !expiry.lastTradingDay().isAfter(listedUntil))
                .distinct()
                .sorted(Comparator.comparing(Expiry::lastTradingDay).thenComparing(Expiry::period))
                .toList();
    }

    private List<Expiry> nearest(Cycle cycle, LocalDate from) {
        List<Expiry> found = new ArrayList<>();
        YearMonth month = YearMonth.from(from).minusMonths(rule.monthsLater() + 1L);
        for (; found.size() < cycle.nearest(); month = month.plusMonths(1)) {
            for (ContractPeriod period : cycle.periodsIn(month, rule, namedByDay)) {
                Expiry expiry = rule.expiry(period, calendar);
                if (!expiry.lastTradingDay().isBefore(from)) {
                    found.add(expiry);
                }
            }
        }
        return found.subList(0, cycle.nearest());
    }
}
