package io.kitahama.liquidation.triggers;

import io.kitahama.calls.MarginCall;
import io.kitahama.calls.MarginCalls;
import io.kitahama.core.AccountId;
import io.kitahama.core.Batches;
import io.kitahama.core.Money;
import io.kitahama.ledger.Cash;
import io.kitahama.ledger.Ledger;
import io.kitahama.liquidation.Liquidation;
import io.kitahama.liquidation.running.LiquidationKeeper;
import io.kitahama.liquidation.running.LiquidationStore;
import io.kitahama.liquidation.running.LiquidationStore.Start;
import io.kitahama.margin.Appraisal;
import io.kitahama.platform.Transactions;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Begins the liquidation of each account whose call has passed its deadline, and notes how dangerous it is. */
@Component
@RequiredArgsConstructor
public class OverdueCalls {
    private static final int ACCOUNTS_AT_ONCE = 1_000;

    private final Transactions transactions;
    private final Ledger ledger;
    private final MarginCalls calls;
    private final Appraisals appraisals;
    private final LiquidationStore liquidations;
    private final LiquidationKeeper keeper;

    /** Instances share the work by passing over locked accounts. Those that are still left then are waited for. */
    public void beginAll(Instant now) {
        if (begin(now, ledger::lockIfFree)) {
            begin(now, ledger::lock);
        }
    }

    /** False if there was nothing to do. */
    private boolean begin(Instant now, Function<List<AccountId>, List<Cash>> lock) {
        List<AccountId> overdue = calls.overdueAccounts(now);
        Set<AccountId> running = overdue.isEmpty() ? Set.of() : liquidations.runningAccounts();
        List<AccountId> fresh =
                overdue.stream().filter(account -> !running.contains(account)).toList();
        Batches.of(fresh, ACCOUNTS_AT_ONCE).forEach(some -> transactions.run(() -> begin(lock.apply(some), now)));
        return !fresh.isEmpty();
    }

    private void begin(List<Cash> locked, Instant now) {
        List<AccountId> accounts = locked.stream().map(Cash::account).toList();
        Set<AccountId> running = liquidations.runningOf(accounts).keySet();
        Map<AccountId, MarginCall> overdue = new HashMap<>();
        calls.openOfEach(accounts).values().stream()
                .flatMap(List::stream)
                .filter(call -> call.isOverdueAt(now) && !running.contains(call.account()))
                .forEach(call -> overdue.putIfAbsent(call.account(), call));
        List<Start> starts =
                appraisals
                        .of(locked.stream()
                                .filter(cash -> overdue.containsKey(cash.account()))
                                .toList())
                        .stream()
                        .map(valued -> start(Objects.requireNonNull(overdue.get(valued.account())), valued.figures()))
                        .toList();
        keeper.start(starts, now);
    }

    private static Start start(MarginCall call, @Nullable Appraisal figures) {
        Money headroom = figures == null ? call.outstanding().negated() : figures.headroom();
        return new Start(call.account(), Liquidation.Cause.CALL, call.id(), headroom);
    }
}
