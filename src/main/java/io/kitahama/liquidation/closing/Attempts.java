package io.kitahama.liquidation.closing;

import io.kitahama.calls.MarginCall;
import io.kitahama.calls.MarginCalls;
import io.kitahama.core.AccountId;
import io.kitahama.expiry.Exercises;
import io.kitahama.ledger.Cash;
import io.kitahama.liquidation.NamedPrices;
import io.kitahama.liquidation.Prospect;
import io.kitahama.liquidation.interventions.PauseRepository;
import io.kitahama.liquidation.running.ForcedClosing;
import io.kitahama.margin.Appraiser;
import io.kitahama.margin.Margins;
import io.kitahama.market.RulesInForce;
import io.kitahama.orders.ForcedOrders;
import io.kitahama.orders.OrderView;
import io.kitahama.positions.Position;
import io.kitahama.positions.Positions;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import lombok.RequiredArgsConstructor;
import org.springframework.stereotype.Component;

/** Reads the books and the market for the attempts of many accounts, in a fixed number of statements. */
@Component
@RequiredArgsConstructor
public class Attempts {

    private final RulesInForce rules;
    private final Positions positions;
    private final MarginCalls calls;
    private final ForcedOrders orders;
    private final Margins margins;
    private final MarketAccess access;
    private final NamedPrices namedPrices;
    private final PauseRepository pauses;
    private final Exercises exercises;
    private final PendingCorrections corrections;

    /** One moment's view of some locked accounts. */
    Function<ForcedClosing, Attempt> read(List<Cash> locked, boolean venueIsUp, Instant now) {
        Map<AccountId, Cash> cash = locked.stream().collect(Collectors.toMap(Cash::account, each -> each));
        List<AccountId> accounts = locked.stream().map(Cash::account).toList();
        Map<AccountId, List<Position>> held = positions.ofEach(accounts);
        Map<AccountId, List<OrderView>> live = orders.live(accounts);
        Map<AccountId, List<MarginCall>> open = calls.openOfEach(accounts);
        Set<AccountId> exercising = exercises.cancellableAmong(accounts);
        Predicate<AccountId> paused = pauses.paused();
        Map<AccountId, Duration> waits = corrections.waits(accounts);
        ForcedMarket market =
                market(held.values().stream().flatMap(List::stream).toList(), venueIsUp, now);
        Function<AccountId, AccountBooks> books = account -> new AccountBooks(
                Objects.requireNonNull(cash.get(account)),
                held.getOrDefault(account, List.of()),
                live.getOrDefault(account, List.of()),
                open.getOrDefault(account, List.of()),
                exercising.contains(account),
                paused.test(account),
                waits.getOrDefault(account, Duration.ZERO));
        return liquidation -> new Attempt(liquidation, books.apply(liquidation.account()), market);
    }

    /** For staff to look at. Another instance may hold the link, so it is taken to be up. */
    public List<Prospect> prospects(ForcedClosing liquidation, Instant now) {
        List<Position> held = positions.of(liquidation.account());
        return market(held, true, now).waysOut(liquidation, held).stream()
                .map(ForcedMarket.WayOut::prospect)
                .toList();
    }

    private ForcedMarket market(List<Position> held, boolean venueIsUp, Instant now) {
        Appraiser appraiser =
                margins.appraiser(held.stream().map(Position::series).collect(Collectors.toSet()));
        return new ForcedMarket(
                rules.current(), now, appraiser, namedPrices.today(), series -> access.of(series, venueIsUp, now));
    }
}
