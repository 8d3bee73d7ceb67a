package io.kitahama.liquidation;

import io.kitahama.access.Actor;
import io.kitahama.access.AuditTrail;
import io.kitahama.access.Role;
import io.kitahama.access.Texts;
import io.kitahama.core.AccountId;
import io.kitahama.core.Message;
import io.kitahama.core.Money;
import io.kitahama.core.NotFound;
import io.kitahama.core.Price;
import io.kitahama.core.Refusal;
import io.kitahama.core.Series;
import io.kitahama.core.Side;
import io.kitahama.ledger.Ledger;
import io.kitahama.market.Quotes;
import io.kitahama.market.RulesInForce;
import io.kitahama.orders.ForcedOrders;
import io.kitahama.orders.OrderOrigin;
import io.kitahama.platform.Page;
import io.kitahama.platform.Paging;
import io.kitahama.platform.Row;
import io.kitahama.platform.Sql;
import io.kitahama.platform.Where;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** Staff's list of the forced trades that rested on a mistake of the broker's. {@link Compensations} pays for them. */
@Service
public class Claims {

    private record Stored(
            long id,
            AccountId account,
            @Nullable Money called,
            @Nullable Money rightlyCalled,
            Claim.Status status,
            @Nullable Money cost,
            Money compensation,
            @Nullable String reason,
            Instant raisedAt,
            @Nullable Instant settledAt) {

        static Stored read(Row row) {
            return new Stored(
                    row.number("liquidation_id"),
                    row.account("account_id"),
                    row.optional("called", Row::money).orElse(null),
                    row.optional("rightly_called", Row::money).orElse(null),
                    row.constant("status", Claim.Status.class),
                    row.optional("cost", Row::money).orElse(null),
                    row.money("compensation"),
                    row.optional("reason", Row::text).orElse(null),
                    row.instant("raised_at"),
                    row.optional("settled_at", Row::instant).orElse(null));
        }
    }

    private record Fill(Instant at, Series series, Side side, long quantity, Price price, Money fee) {

        static Fill read(Row row) {
            return new Fill(
                    row.instant("executed_at"),
                    row.series("series"),
                    row.constant("side", Side.class),
                    row.number("quantity"),
                    row.price("price"),
                    row.money("fee"));
        }
    }

    private final Sql sql;
    private final Clock clock;
    private final RulesInForce rules;
    private final Quotes quotes;
    private final Ledger ledger;
    private final LiquidationNotices notices;
    private final AuditTrail trail;
    private final ForcedOrders orders;

    Claims(
            Sql sql,
            Clock clock,
            RulesInForce rules,
            Quotes quotes,
            Ledger ledger,
            LiquidationNotices notices,
            AuditTrail trail,
            ForcedOrders orders) {
        this.sql = sql;
        this.clock = clock;
        this.rules = rules;
        this.quotes = quotes;
        this.ledger = ledger;
        this.notices = notices;
        this.trail = trail;
        this.orders = orders;
    }

    public Claim get(long id) {
        return read("liquidation_id = ?", List.of(id)).stream().findFirst().orElseThrow(NotFound::new);
    }

    /** Null matches all. */
    public Page<Claim> list(Claim.@Nullable Status status, @Nullable AccountId account, Paging paging) {
        Where where = new Where().and("status = ?", status).and("account_id = ?", account);
        return paging.page(read(where.sql() + paging.sql("liquidation_id"), where.arguments()), Claim::id);
    }

    public long countOpen() {
        return sql.number("select count(*) from forced_trade_claim where status = 'OPEN'");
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
        return sql.exists("select 1 from liquidation where id = ? and status = 'RUNNING'", claim.id())
                || orders.live(List.of(claim.account())).values().stream()
                        .flatMap(List::stream)
                        .anyMatch(order -> order.origin() == OrderOrigin.FORCED);
    }

    Claim settle(Actor staff, Claim claim, Money compensation, String reason) {
        sql.update(
                """
                update forced_trade_claim set status = ?, cost = ?, compensation = ?, reason = ?, settled_at = ?
                where liquidation_id = ?""",
                compensation.isZero() ? Claim.Status.DISMISSED : Claim.Status.COMPENSATED,
                claim.cost(),
                compensation,
                reason,
                clock.instant(),
                claim.id());
        Claim settled = get(claim.id());
        trail.record(staff, claim.account(), Message.of("liquidation.claim.trail", reason), claim.cost(), compensation);
        notices.send(List.of(notices.claimSettled(settled, clock.instant())));
        return settled;
    }

    /** For a locked account. A liquidation that has sent no order has no trade to answer for. */
    void raiseIfOrdered(Liquidation liquidation) {
        if (sql.exists("select 1 from liquidation where id = ? and ordered_at is not null", liquidation.id())) {
            raise(liquidation);
        }
    }

    /** One that has a claim keeps it. */
    private void raise(Liquidation liquidation) {
        String insert =
                "insert into forced_trade_claim (liquidation_id, account_id, status, raised_at) values (?, ?, ?, ?)";
        if (sql.insertOnce(insert, liquidation.id(), liquidation.account(), Claim.Status.OPEN, clock.instant())) {
            notices.send(List.of(notices.claimRaised(liquidation)));
        }
    }

    /** Notes what the liquidation's call should have been. Each time that this falls, staff have to look again. */
    void review(Liquidation liquidation, Money called, Money rightlyCalled) {
        if (rightlyCalled.isLessThan(called)) {
            raise(liquidation);
            sql.update("""
                    update forced_trade_claim set status = 'OPEN', cost = null, reason = null, settled_at = null
                    where liquidation_id = ? and status = 'DISMISSED'""", liquidation.id());
        }
        sql.update(
                "update forced_trade_claim set called = coalesce(called, ?), rightly_called = ? where liquidation_id = ?",
                called,
                rightlyCalled,
                liquidation.id());
    }

    private List<Claim> read(String condition, List<?> arguments) {
        return sql.list("select * from forced_trade_claim where " + condition, Stored::read, arguments).stream()
                .map(this::priced)
                .toList();
    }

    /** The fills are read afresh, as one may still come in or be busted. A liquidation's family is its id, negated. */
    private Claim priced(Stored claim) {
        String query = "select * from execution where family_id = ? and undone_by is null order by id";
        List<Claim.ForcedTrade> trades = sql.list(query, Fill::read, -claim.id()).stream()
                .map(this::priced)
                .toList();
        Money costNow = trades.stream().map(Claim.ForcedTrade::cost).reduce(Money.ZERO, Money::plus);
        return new Claim(
                claim.id(),
                claim.account(),
                claim.called(),
                claim.rightlyCalled(),
                claim.status(),
                Objects.requireNonNullElse(claim.cost(), costNow),
                claim.compensation(),
                claim.reason(),
                claim.raisedAt(),
                claim.settledAt(),
                trades);
    }

    private Claim.ForcedTrade priced(Fill fill) {
        Price current = quotes.currentPrice(fill.series()).orElse(null);
        Price missed = current == null ? Price.ZERO : current.minus(fill.price());
        long held = fill.side().closes().signed(fill.quantity());
        Money cost =
                rules.current().product(fill.series()).sqValue(missed, held).plus(fill.fee());
        return new Claim.ForcedTrade(
                fill.at(), fill.series(), fill.side(), fill.quantity(), fill.price(), fill.fee(), current, cost);
    }
}
