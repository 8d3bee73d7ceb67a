package io.kitahama.nightly;

import io.kitahama.access.Actor;
import io.kitahama.access.ApprovalKind;
import io.kitahama.access.Approvals;
import io.kitahama.access.Role;
import io.kitahama.access.Texts;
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
import io.kitahama.platform.Sql;
import io.kitahama.positions.Positions;
import io.kitahama.rulebook.Rulebook;
import java.math.BigDecimal;
import java.time.Clock;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedSet;
import org.springframework.stereotype.Service;

/**
 * Looks at a day's prices before anybody is called on them. A wrong file would liquidate customers by noon, so the run
 * waits for a corrected one, or for two people to override the checks.
 */
@Service
public class PriceChecks implements ApprovalKind<PriceChecks.Acceptance> {

    private static final int MOST_SHOWN = 20;

    /** An override of the checks. It holds for one snapshot: a corrected file is checked afresh. */
    public record Acceptance(LocalDate tradingDay, long snapshotId, String reason) {}

    private final Sql sql;
    private final Clock clock;
    private final RulesInForce rules;
    private final Snapshots snapshots;
    private final StoredFiles files;
    private final RiskSources sources;
    private final Positions positions;
    private final Approvals approvals;
    private final BigDecimal largestMove;

    PriceChecks(
            Sql sql,
            Clock clock,
            RulesInForce rules,
            Snapshots snapshots,
            StoredFiles files,
            RiskSources sources,
            Positions positions,
            Approvals approvals,
            NightlySettings settings) {
        this.sql = sql;
        this.clock = clock;
        this.rules = rules;
        this.snapshots = snapshots;
        this.files = files;
        this.sources = sources;
        this.positions = positions;
        this.approvals = approvals;
        this.largestMove = settings.largestMove();
    }

    /** What is wrong with the day's prices and has not been overridden. */
    public List<Message> findings(LocalDate day) {
        return snapshots.of(day).map(this::findings).orElse(List.of());
    }

    /** Asks that the day be marked by its prices as they are. Returns the id of the approval. */
    public long requestOverride(Actor asker, LocalDate day, String reason) {
        long snapshot = snapshots.idOf(day).orElseThrow(() -> new Refusal("NO_PRICE", "nightly.lacks.prices", day));
        return approvals.request(asker, new Acceptance(day, snapshot, Texts.reason(reason)));
    }

    List<Message> lacking(LocalDate day) {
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
    Snapshot passed(LocalDate day) {
        Snapshot snapshot = snapshots.of(day).orElseThrow();
        List<Message> findings = findings(snapshot);
        if (!findings.isEmpty()) {
            throw new Refusal("PRICES_IN_DOUBT", findings.get(0));
        }
        return snapshot;
    }

    private List<Message> findings(Snapshot snapshot) {
        if (sql.exists("select snapshot_id from price_override where snapshot_id = ?", snapshot.id())) {
            return List.of();
        }
        return findings(snapshot, positions.seriesHeldSince(snapshot.day()));
    }

    List<Message> findings(Snapshot snapshot, SortedSet<Series> held) {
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

    @Override
    public String name() {
        return "PRICE_OVERRIDE";
    }

    @Override
    public Class<Acceptance> payloadType() {
        return Acceptance.class;
    }

    @Override
    public Role role() {
        return Role.RISK;
    }

    @Override
    public void check(Acceptance acceptance) {
        LocalDate day = acceptance.tradingDay();
        if (!snapshots.idOf(day).equals(Optional.of(acceptance.snapshotId()))) {
            throw new Refusal("PRICES_REPLACED", "nightly.override.replaced", day);
        }
        if (findings(day).isEmpty()) {
            throw new Refusal("NOTHING_TO_OVERRIDE", "nightly.override.needless", day);
        }
    }

    @Override
    public Message describe(Acceptance acceptance) {
        Message first = findings(acceptance.tradingDay()).get(0);
        return Message.of("nightly.override", acceptance.tradingDay(), first, acceptance.reason());
    }

    @Override
    public void carryOut(Acceptance acceptance, Actor approver) {
        sql.insertOnce(
                "insert into price_override values (?, ?, ?)",
                acceptance.snapshotId(),
                acceptance.reason(),
                clock.instant());
    }
}
