package io.kitahama.monitoring.warnings;

import io.kitahama.core.AccountId;
import io.kitahama.core.Batches;
import io.kitahama.core.Denomination;
import io.kitahama.core.Message;
import io.kitahama.market.RulesInForce;
import io.kitahama.monitoring.AccountRisk;
import io.kitahama.notices.NewNotice;
import io.kitahama.notices.Notices;
import io.kitahama.platform.Recovery;
import io.kitahama.platform.Transactions;
import java.time.LocalDate;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;

/** Tells customers who have fallen below their own level: once a trading day for each level. Nothing else follows. */
@Component
@RequiredArgsConstructor
public class Warnings {

    private static final String KIND = "MARGIN_WARNING";
    private static final int AT_ONCE = 500;

    private record Basis(LocalDate day, WarningLevelStore.Revision levels) {}

    private final WarningLevelStore levels;
    private final RulesInForce rules;
    private final Notices notices;
    private final Transactions transactions;
    private @Nullable Basis basis;
    private Map<AccountId, Integer> watched = new HashMap<>();
    private final Map<AccountId, Integer> warned = new HashMap<>();

    /** The levels that have not warned today. The map is valid until {@link #send} changes it. */
    public synchronized Map<AccountId, Integer> levelsToWatch() {
        Basis now = new Basis(rules.tradingDay(), levels.revision());
        if (!now.equals(basis)) {
            if (basis == null || !basis.day().equals(now.day())) {
                warned.clear();
            }
            watched = levels.all();
            warned.forEach(watched::remove);
            basis = now;
        }
        return Collections.unmodifiableMap(watched);
    }

    public synchronized void send(List<AccountRisk> below) {
        for (List<AccountRisk> some : Batches.of(below, AT_ONCE)) {
            transactions.run(
                    () -> notices.sendAll(some.stream().map(this::notice).toList()));
            some.forEach(each -> warned.put(each.account(), watched.remove(each.account())));
        }
    }

    private NewNotice notice(AccountRisk risk) {
        int level = Objects.requireNonNull(watched.get(risk.account()));
        Denomination currency = rules.denomination();
        return new NewNotice(
                risk.account(),
                KIND,
                "warning:" + Objects.requireNonNull(basis).day() + ":" + level,
                Message.of("monitoring.warning.subject", level),
                Message.of(
                        "monitoring.warning.body",
                        currency.format(risk.equity()),
                        currency.format(risk.maintenance()),
                        level));
    }

    @EventListener(Recovery.class)
    synchronized void forget() {
        basis = null;
    }
}
