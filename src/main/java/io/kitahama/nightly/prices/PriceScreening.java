package io.kitahama.nightly.prices;

import io.kitahama.core.Message;
import io.kitahama.core.Price;
import io.kitahama.core.Refusal;
import io.kitahama.core.Series;
import io.kitahama.market.MarketFiles;
import io.kitahama.market.RiskSources;
import io.kitahama.market.RulesInForce;
import io.kitahama.market.Snapshot;
import io.kitahama.market.Snapshots;
import io.kitahama.market.StoredFiles;
import io.kitahama.nightly.runs.NightlySettings;
import io.kitahama.positions.Positions;
import io.kitahama.rulebook.Rulebook;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedSet;
import org.springframework.stereotype.Component;

/** Finds what is missing from a day's prices, and what has moved too far to be believed. */
@Component
public class PriceScreening {

    private static final int MOST_SHOWN = 20;

    private final RulesInForce rules;
    private final Snapshots snapshots;
    private final StoredFiles files;
    private final RiskSources sources;
    private final Positions positions;
    private final BigDecimal largestMove;
    private final PriceOverrideStore overrides;

    PriceScreening(
            RulesInForce rules,
            Snapshots snapshots,
            StoredFiles files,
            RiskSources sources,
            Positions positions,
            NightlySettings settings,
            PriceOverrideStore overrides) {
        this.rules = rules;
        this.snapshots = snapshots;
        this.files = files;
        this.sources = sources;
        this.positions = positions;
        this.largestMove = settings.largestMove();
        this.overrides = overrides;
    }

    /** What is wrong with the day's prices and has not been overridden. */
    public List<Message> findings(LocalDate day) {
        return snapshots.of(day).map(this::findings).orElse(List.of());
    }

    public List<Message> lacking(LocalDate day) {
        if (snapshots.idOf(day).isPresent()) {
            return findings(day);
        }
        List<Message> lacking = new ArrayList<>(sources.historyFaults(day));
        boolean unexplained = lacking.isEmpty()
                && !files.standing(MarketFiles.SETTLEMENT_PRICES, day).isEmpty();
        if (sources.needsSpan(day)
                && (unexplained
                        || files.inForceOn(MarketFiles.SCAN_PARAMETERS, day).isEmpty())) {
            lacking.add(Message.of("nightly.lacks.scan", day));
        }
        if (files.standing(MarketFiles.SETTLEMENT_PRICES, day).isEmpty()) {
            lacking.add(0, Message.of("nightly.lacks.prices", day));
        }
        return lacking;
    }

    /** The day's snapshot, checked once more, as a file may have come in since {@link #lacking} was asked. */
    public Snapshot passed(LocalDate day) {
        Snapshot snapshot = snapshots.of(day).orElseThrow();
        List<Message> findings = findings(snapshot);
        if (!findings.isEmpty()) {
            throw new Refusal("PRICES_IN_DOUBT", findings.get(0));
        }
        return snapshot;
    }

    private List<Message> findings(Snapshot snapshot) {
        if (overrides.has(snapshot.id())) {
            return List.of();
        }
        return findings(snapshot, positions.seriesHeldSince(snapshot.day()));
    }

    public List<Message> findings(Snapshot snapshot, SortedSet<Series> held) {
        Rulebook book = rules.current();
        List<Message> findings = new ArrayList<>();
        for (Series series : held) {
            if (!snapshot.risk().canPrice(series) && !hasStoppedTrading(series, snapshot.day(), book)) {
                findings.add(Message.of("nightly.check.missing", series, snapshot.day()));
            }
        }
        snapshots.of(book.calendar().previous(snapshot.day())).ifPresent(before -> {
            for (Series series : snapshot.series()) {
                if (series.isFuture() || held.contains(series)) {
                    jump(series, before, snapshot).ifPresent(findings::add);
                }
            }
        });
        return shortened(findings);
    }

    private static boolean hasStoppedTrading(Series series, LocalDate day, Rulebook book) {
        return book.findProduct(series.product())
                .filter(product -> product.hasPeriod(series.period()))
                .map(product -> product.expiry(series.period()).lastTradingDay().isBefore(day))
                .orElse(false);
    }

    /** An option's premium can grow a hundredfold in a real crash, so its move is measured against its underlying. */
    private Optional<Message> jump(Series series, Snapshot before, Snapshot after) {
        return before.settlement(series).flatMap(was -> {
            Price now = after.prices().priceOf(series);
            Price scale = series.isFuture() ? was : before.underlying(series).orElse(series.strike());
            BigDecimal move = now.minus(was).value().abs();
            return move.compareTo(scale.value().abs().multiply(largestMove)) > 0
                    ? Optional.of(Message.of("nightly.check.jump", series, was, now, largestMove))
                    : Optional.empty();
        });
    }

    private static List<Message> shortened(List<Message> findings) {
        if (findings.size() <= MOST_SHOWN) {
            return findings;
        }
        List<Message> shown = new ArrayList<>(findings.subList(0, MOST_SHOWN));
        shown.add(Message.of("nightly.check.more", findings.size() - MOST_SHOWN));
        return shown;
    }
}
