package io.kitahama.liquidation.triggers;

import io.kitahama.accounts.Accounts;
import io.kitahama.core.AccountId;
import io.kitahama.core.Batches;
import io.kitahama.ledger.Cash;
import io.kitahama.ledger.Ledger;
import io.kitahama.liquidation.Liquidation;
import io.kitahama.liquidation.LossCutLine;
import io.kitahama.liquidation.closing.MarketAccess;
import io.kitahama.liquidation.interventions.PauseRepository;
import io.kitahama.liquidation.running.LiquidationKeeper;
import io.kitahama.liquidation.running.LiquidationNotices;
import io.kitahama.liquidation.running.LiquidationStore;
import io.kitahama.liquidation.running.LiquidationStore.Start;
import io.kitahama.margin.Appraisal;
import io.kitahama.market.CurrentMarket;
import io.kitahama.market.CurrentPrices;
import io.kitahama.market.FeedWatch;
import io.kitahama.market.Marks;
import io.kitahama.monitoring.ThinAccounts;
import io.kitahama.notices.NewNotice;
import io.kitahama.platform.Recovery;
import io.kitahama.platform.TimedWork;
import io.kitahama.platform.Transactions;
import io.kitahama.positions.Lot;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import lombok.RequiredArgsConstructor;
import org.springframework.context.event.EventListener;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;

/**
 * Loss cut (ロスカット): checks every account against its line at a fixed interval, while its market trades and the feed
 * is live. An account that is below its line is warned, and is liquidated if it is still below at the next check. Each
 * instance checks for itself.
 */
@Component
@Order(55)
@RequiredArgsConstructor
class LossCuts implements TimedWork {
    private static final int ACCOUNTS_AT_ONCE = 1_000;

    private final Transactions transactions;
    private final Marks marks;
    private final CurrentPrices prices;
    private final FeedWatch feed;
    private final MarketAccess market;
    private final ThinAccounts thinAccounts;
    private final LinesInForce lines;
    private final Ledger ledger;
    private final Accounts accounts;
    private final Appraisals appraisals;
    private final PauseRepository pauses;
    private final LiquidationStore liquidations;
    private final LiquidationNotices notices;
    private final LiquidationKeeper keeper;
    private Instant readAt = Instant.EPOCH;
    private Optional<CurrentMarket> lastMarket = Optional.empty();
    private Set<AccountId> below = Set.of();
    private boolean anyThin;

    /** A simulated clock is stopped only if the market has moved, a warned account is to be checked again, or a session opens while some account is near its line. */
    @Override
    public synchronized Optional<Instant> nextDue(Instant after) {
        if (!lines.any()) {
            return Optional.empty();
        }
        if (below.isEmpty() && currentMarket().equals(lastMarket)) {
            return anyThin ? market.nextOpening(after) : Optional.empty();
        }
        Instant next = Collections.max(List.of(readAt.plus(lines.rule().every()), after.plusSeconds(1)));
        return market.anyInSession(next) ? Optional.of(next) : market.nextOpening(next);
    }

    @Override
    public synchronized void runDue(Instant now) {
        if (now.isBefore(readAt.plus(lines.rule().every()))) {
            return;
        }
        Set<AccountId> belowBefore = below;
        below = Set.of();
        if (!market.anyInSession(now) || !lines.any()) {
            return;
        }
        readAt = now;
        prices.catchUp();
        lastMarket = currentMarket();
        if (lastMarket.isPresent() && !feed.status().silent()) {
            below = read(belowBefore, now);
        }
    }

    @Override
    public boolean oneInstanceAtATime() {
        return false;
    }

    @EventListener(Recovery.class)
    synchronized void forget() {
        readAt = Instant.EPOCH;
        lastMarket = Optional.empty();
        below = Set.of();
    }

    /** Returns the accounts that are below their line for the first time. */
    private Set<AccountId> read(Set<AccountId> belowBefore, Instant now) {
        List<AccountId> thin = thinAccounts.below(lines.all());
        anyThin = !thin.isEmpty();
        if (thin.isEmpty()) {
            return Set.of();
        }
        Predicate<AccountId> leftOut =
                pauses.paused().or(liquidations.runningAccounts()::contains).or(accounts.houseAmong(thin)::contains);
        Set<AccountId> warned = new HashSet<>();
        for (List<AccountId> some :
                Batches.of(thin.stream().filter(leftOut.negate()).toList(), ACCOUNTS_AT_ONCE)) {
            warned.addAll(transactions.get(() -> confirm(some, belowBefore, now)));
        }
        return warned;
    }

    private List<AccountId> confirm(List<AccountId> candidates, Set<AccountId> belowBefore, Instant now) {
        List<Cash> locked = ledger.lock(candidates);
        Set<AccountId> running = liquidations.runningOf(candidates).keySet();
        ToIntFunction<AccountId> percent = lines.ofEach(candidates);
        List<AccountId> warned = new ArrayList<>();
        List<Start> starts = new ArrayList<>();
        List<NewNotice> toSend = new ArrayList<>();
        for (Appraisals.Valued valued : appraisals.of(locked)) {
            AccountId account = valued.account();
            Appraisal figures = valued.figures();
            if (figures == null || running.contains(account) || !trades(valued.lots(), now)) {
                continue;
            }
            LossCutLine line = LinesInForce.line(percent.applyAsInt(account), figures);
            if (line.isCrossed() && belowBefore.contains(account)) {
                starts.add(new Start(account, Liquidation.Cause.LOSS_CUT, 0, figures.headroom()));
                toSend.add(notices.lossCutBegun(account, line, now));
            } else if (line.isCrossed()) {
                warned.add(account);
                toSend.add(notices.belowTheLine(account, line));
            }
        }
        keeper.start(starts, now);
        notices.send(toSend);
        return warned;
    }

    private boolean trades(List<Lot> lots, Instant now) {
        return lots.stream().anyMatch(lot -> market.isInSession(lot.series(), now));
    }

    /** The same object until the market moves. */
    private Optional<CurrentMarket> currentMarket() {
        return marks.last().map(prices::since);
    }
}
