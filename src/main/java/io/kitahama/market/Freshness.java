package io.kitahama.market;

import io.kitahama.core.Message;
import io.kitahama.core.Refusal;
import io.kitahama.market.files.FileSettings;
import io.kitahama.market.snapshots.SnapshotFiles;
import io.kitahama.rulebook.Rulebook;
import java.time.LocalDate;
import java.time.Period;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import lombok.AccessLevel;
import lombok.RequiredArgsConstructor;
import org.springframework.stereotype.Service;

/** Watches what has to be renewed by hand: the scan parameters, and the dated lists that the exchange publishes. */
@Service
@RequiredArgsConstructor(access = AccessLevel.PACKAGE)
public class Freshness {

    private static final Period NOTICE = Period.ofMonths(2);
    private static final String PRICE_LIMITS = "price-limits";
    private static final Period PRICE_LIMITS_LAST = Period.ofMonths(3);
    private static final Period PRICE_LIMITS_NOTICE = Period.ofWeeks(1);

    /** How old the scan parameters are. */
    public record ScanAge(StoredFile file, LocalDate since, long days) {}

    /**
     * Something to renew.
     *
     * @param subject stays the same until it has been renewed
     */
    public record Warning(String subject, Message text) {}

    private final RulesInForce rules;
    private final StoredFiles stored;
    private final Snapshots snapshots;
    private final FileSettings settings;

    /** Those in force today. Empty if there are none, or if margin does not rest on them. */
    public Optional<ScanAge> scanAge() {
        LocalDate today = rules.today();
        boolean replaced = snapshots.days().stream()
                .filter(day -> !day.isAfter(today))
                .max(Comparator.naturalOrder())
                .filter(day -> !stored.standing(MarketFiles.SPAN, day).isEmpty())
                .isPresent();
        return stored.inForceOn(MarketFiles.SCAN_PARAMETERS, today)
                .filter(file -> !replaced && SnapshotFiles.needsSpan(today, rules.current()))
                .map(file -> {
                    // A file that is loaded ahead of its date is no newer than the day on which it was loaded.
                    LocalDate loaded = rules.current().date(file.loadedAt());
                    LocalDate since = loaded.isBefore(file.date()) ? loaded : file.date();
                    return new ScanAge(file, since, ChronoUnit.DAYS.between(since, today));
                });
    }

    /** What staff should renew now. */
    public List<Warning> warnings() {
        return Stream.of(oldScan(), holidayTrading(), calendarYears(), priceLimits())
                .flatMap(Optional::stream)
                .toList();
    }

    private Optional<Warning> oldScan() {
        return scanAge()
                .filter(age -> rules.today().isAfter(age.since().plus(settings.scanAgeLimit())))
                .map(age -> new Warning(
                        "scan/" + age.file().id(), Message.of("market.renew.scan", age.since(), age.days())));
    }

    private Optional<Warning> holidayTrading() {
        return rules.current()
                .calendar()
                .lastHolidayTradingDay()
                .filter(last -> !rules.today().plus(NOTICE).isBefore(last))
                .map(last -> new Warning("holiday-trading/" + last, Message.of("market.renew.holidayTrading", last)));
    }

    /** The furthest contract month needs the calendar years before its own days come. */
    private Optional<Warning> calendarYears() {
        Rulebook book = rules.current();
        LocalDate ahead = rules.today().plus(NOTICE);
        try {
            book.products().forEach(product -> product.listedOn(ahead));
            return Optional.empty();
        } catch (Refusal beyondItsYears) {
            return Optional.of(
                    new Warning("years/" + book.version(), Message.of("market.renew.years", beyondItsYears.reason())));
        }
    }

    /** They come out only shortly before their quarter. A broker who never loads them goes by the rulebook's. */
    private Optional<Warning> priceLimits() {
        LocalDate today = rules.today();
        return stored.inForceOn(PRICE_LIMITS, today.plus(NOTICE))
                .map(file -> file.date().plus(PRICE_LIMITS_LAST))
                .filter(end ->
                        !today.plus(PRICE_LIMITS_NOTICE).isBefore(end) && today.isBefore(end.plus(PRICE_LIMITS_LAST)))
                .map(end -> new Warning("price-limits/" + end, Message.of("market.renew.priceLimits", end)));
    }
}
