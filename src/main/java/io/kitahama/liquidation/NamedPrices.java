package io.kitahama.liquidation;

import io.kitahama.access.Actor;
import io.kitahama.access.AuditTrail;
import io.kitahama.access.Operation;
import io.kitahama.access.Role;
import io.kitahama.access.Texts;
import io.kitahama.core.AccountId;
import io.kitahama.core.Message;
import io.kitahama.core.Price;
import io.kitahama.core.Refusal;
import io.kitahama.core.Series;
import io.kitahama.core.Side;
import io.kitahama.ledger.Ledger;
import io.kitahama.liquidation.interventions.ForcedPrice;
import io.kitahama.liquidation.interventions.ForcedPriceRepository;
import io.kitahama.liquidation.running.LiquidationRepository;
import io.kitahama.market.Quotes;
import io.kitahama.market.RulesInForce;
import io.kitahama.orders.PriceBands;
import io.kitahama.platform.Transactions;
import io.kitahama.positions.Positions;
import java.time.Clock;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.stereotype.Service;

/**
 * The prices to which staff let forced orders go, past the collar, for the rest of a trading day. One person may name
 * a price for one account. A price for all accounts takes a second.
 */
@Service
public class NamedPrices extends Operation<NamedPrices.NamedPrice> {
    /**
     * Once named it is also published as an event.
     *
     * @param side of the forced orders
     * @param account null for all accounts
     */
    public record NamedPrice(
            Series series, Side side, Price price, @Nullable AccountId account, String reason) {
        public NamedPrice {
            reason = Texts.reason(reason);
        }
    }

    private final ForcedPriceRepository prices;
    private final Clock clock;
    private final RulesInForce rules;
    private final PriceBands bands;
    private final Quotes quotes;
    private final Ledger ledger;
    private final Positions positions;
    private final LiquidationRepository liquidations;
    private final AuditTrail trail;
    private final ApplicationEventPublisher events;
    private final Transactions transactions;

    NamedPrices(
            ForcedPriceRepository prices,
            Clock clock,
            RulesInForce rules,
            PriceBands bands,
            Quotes quotes,
            Ledger ledger,
            Positions positions,
            LiquidationRepository liquidations,
            AuditTrail trail,
            ApplicationEventPublisher events,
            Transactions transactions) {
        super("FORCED_PRICE", NamedPrice.class, Role.RISK);
        this.prices = prices;
        this.clock = clock;
        this.rules = rules;
        this.bands = bands;
        this.quotes = quotes;
        this.ledger = ledger;
        this.positions = positions;
        this.liquidations = liquidations;
        this.trail = trail;
        this.events = events;
        this.transactions = transactions;
    }

    /** Oldest first. */
    public List<NamedPrice> today() {
        return prices.findByTradingDayOrderById(rules.tradingDay());
    }

    /** For one position of an account that is being liquidated. */
    public void nameForOne(Actor who, NamedPrice named) {
        who.require(role());
        Objects.requireNonNull(named.account());
        transactions.run(() -> {
            check(named);
            carryOut(named, who);
        });
    }

    @Override
    public void check(NamedPrice named) {
        bands.require(named.series(), named.price());
        AccountId account = named.account();
        if (account == null) {
            return;
        }
        ledger.lock(account);
        boolean held = positions.lots(account).stream()
                .anyMatch(lot -> lot.is(named.series(), named.side().closes()));
        if (!held || liquidations.findByRunningAccount(account).isEmpty()) {
            throw new Refusal(
                    "NO_POSITION",
                    "liquidation.price.notHeld",
                    account.toString(),
                    named.series().toString());
        }
    }

    @Override
    public Message describe(NamedPrice named) {
        return Message.of(
                "liquidation.price." + named.side(),
                named.series().toString(),
                named.price().toString(),
                LiquidationPauses.whose(named.account()),
                quotes.currentPrice(named.series()).map(Price::toString).orElse("-"),
                named.reason());
    }

    @Override
    public void carryOut(NamedPrice named, Actor approver) {
        prices.save(new ForcedPrice(rules.tradingDay(), named));
        trail.record(approver, named.account(), describe(named), null, named.price());
        if (named.account() != null) {
            liquidations.findByRunningAccount(named.account()).ifPresent(running -> running.makeDue(clock.instant()));
        }
        events.publishEvent(named);
    }
}
