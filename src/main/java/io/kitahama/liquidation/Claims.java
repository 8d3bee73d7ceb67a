package io.kitahama.liquidation;

import io.kitahama.access.Actor;
import io.kitahama.access.AuditTrail;
import io.kitahama.access.Role;
import io.kitahama.access.Texts;
import io.kitahama.core.AccountId;
import io.kitahama.core.Message;
import io.kitahama.core.Money;
import io.kitahama.core.Price;
import io.kitahama.core.Refusal;
import io.kitahama.ledger.Ledger;
import io.kitahama.liquidation.claims.ClaimRepository;
import io.kitahama.liquidation.claims.ForcedTradeClaim;
import io.kitahama.liquidation.running.LiquidationNotices;
import io.kitahama.liquidation.running.LiquidationRepository;
import io.kitahama.market.Quotes;
import io.kitahama.market.RulesInForce;
import io.kitahama.orders.ForcedOrders;
import io.kitahama.orders.OrderOrigin;
import io.kitahama.platform.Page;
import io.kitahama.platform.Paging;
import java.time.Clock;
import java.util.List;
import lombok.AccessLevel;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** Staff's list of the forced trades that rested on a mistake of the broker's. {@link Compensations} pays for them. */
@Service
@RequiredArgsConstructor(access = AccessLevel.PACKAGE)
public class Claims {

    private final ClaimRepository claims;
    private final Clock clock;
    private final RulesInForce rules;
    private final Quotes quotes;
    private final Ledger ledger;
    private final LiquidationNotices notices;
    private final AuditTrail trail;
    private final ForcedOrders orders;
    private final LiquidationRepository liquidations;

    public Claim get(long id) {
        return priced(claims.get(id));
    }

    /** Null matches all. */
    public Page<Claim> list(Claim.@Nullable Status status, @Nullable AccountId account, Paging paging) {
        List<ForcedTradeClaim> found =
                claims.matching(status, account, paging.lowestId(), paging.highestId(), paging.rows());
        return paging.page(found, ForcedTradeClaim::id).map(this::priced);
    }

    public long countOpen() {
        return claims.countByStatus(Claim.Status.OPEN);
    }

    /** Closes a claim without paying, as when the trades cost nothing or would have been made anyway. */
    @Transactional
    public Claim dismiss(Actor staff, long id, String reason) {
        staff.require(Role.OPERATIONS);
        return settle(staff, lockOpen(id), Money.ZERO, Texts.reason(reason));
    }

    /** Locks its account, and refuses one that has been settled, or whose trades may not all be in yet. */
    Claim lockOpen(long id) {
        ledger.lock(get(id).account());
        Claim claim = get(id);
        if (claim.status() != Claim.Status.OPEN) {
            throw new Refusal("NO_CHANGE", "liquidation.claim.settled");
        }
        if (mayStillTrade(claim)) {
            throw new Refusal("INVALID_REQUEST", "liquidation.claim.unfinished");
        }
        return claim;
    }

    private boolean mayStillTrade(Claim claim) {
        return liquidations.existsByIdAndStatus(claim.id(), Liquidation.Status.RUNNING)
                || orders.live(List.of(claim.account())).values().stream()
                        .flatMap(List::stream)
                        .anyMatch(order -> order.origin() == OrderOrigin.FORCED);
    }

    Claim settle(Actor staff, Claim claim, Money compensation, String reason) {
        claims.get(claim.id()).settle(claim.cost(), compensation, reason, clock.instant());
        Claim settled = get(claim.id());
        trail.record(staff, claim.account(), Message.of("liquidation.claim.trail", reason), claim.cost(), compensation);
        notices.send(List.of(notices.claimSettled(settled, clock.instant())));
        return settled;
    }

    /** The fills are read afresh, as one may still come in or be busted. */
    private Claim priced(ForcedTradeClaim claim) {
        return claim.view(orders.fills(claim.id()).stream().map(this::priced).toList());
    }

    private Claim.ForcedTrade priced(ForcedOrders.Fill fill) {
        Price current = quotes.currentPrice(fill.series()).orElse(null);
        Price missed = current == null ? Price.ZERO : current.minus(fill.price());
        long held = fill.side().closes().signed(fill.quantity());
        Money cost =
                rules.current().product(fill.series()).sqValue(missed, held).plus(fill.fee());
        return new Claim.ForcedTrade(
                fill.executedAt(),
                fill.series(),
                fill.side(),
                fill.quantity(),
                fill.price(),
                fill.fee(),
                current,
                cost);
    }
}
