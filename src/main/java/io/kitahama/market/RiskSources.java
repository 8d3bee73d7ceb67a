package io.kitahama.market;

import io.kitahama.core.Message;
import io.kitahama.core.Refusal;
import io.kitahama.market.snapshots.SnapshotFiles;
import io.kitahama.market.snapshots.SnapshotStore;
import io.kitahama.risk.RiskModel;
import io.kitahama.risk.SettlementPrices;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Stream;
import lombok.AccessLevel;
import lombok.RequiredArgsConstructor;
import org.springframework.stereotype.Service;

/** What the stored files give beside the snapshots in force: the other model of a day, and bare prices. */
@Service
@RequiredArgsConstructor(access = AccessLevel.PACKAGE)
public class RiskSources {

    private final RulesInForce rules;
    private final SnapshotFiles files;
    private final SnapshotStore snapshots;

    /** SPAN for every product, whatever the rulebook names. Refuses a day that has no parameters for it. */
    public RiskModel span(Snapshot snapshot) {
        return files.span(snapshots.get(snapshot.id()), snapshot.prices(), rules.current())
                .orElseThrow(() -> new Refusal("NO_SCAN_PARAMETERS", "market.prices.noScan", snapshot.day()));
    }

    /** VaR for every product, from the history as it stands now. Refuses one that is missing or unusable. */
    public RiskModel valueAtRisk(Snapshot snapshot) {
        return files.valueAtRisk(Long.MAX_VALUE, snapshot.prices(), rules.current(), product -> true);
    }

    /** Why the histories that the rulebook needs on that day cannot serve; empty if they can, or none is needed. */
    public List<Message> historyFaults(LocalDate day) {
        return files.historyFaults(day, rules.current());
    }

    /** Whether any product is margined by SPAN on that day. */
    public boolean needsSpan(LocalDate day) {
        return SnapshotFiles.needsSpan(day, rules.current());
    }

    /** The stored price files of those days, oldest first, each read as it is reached. */
    public Stream<SettlementPrices> prices(LocalDate first, LocalDate last) {
        return files.daysWithPrices(first, last).stream().flatMap(day -> files.pricesOf(day, rules.current()).stream());
    }
}
