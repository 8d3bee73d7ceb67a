package io.kitahama.clearing;

import io.kitahama.core.Money;
import io.kitahama.core.Series;
import io.kitahama.market.RulesInForce;
import io.kitahama.market.Snapshots;
import io.kitahama.positions.OpenInterest;
import io.kitahama.positions.Positions;
import io.kitahama.positions.TradeHistory;
import io.kitahama.positions.Turnover;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import lombok.AccessLevel;
import lombok.RequiredArgsConstructor;
import org.springframework.stereotype.Service;

/**
 * What the clearing house's statement should say, by the firm's own books.
 *
 * <p>Customers' futures pay only when they close, but the clearing house settles them every day. So a future's cash is
 * worked out from the day's trades and the two days' settlement prices, not read from the ledger.
 */
@Service
@RequiredArgsConstructor(access = AccessLevel.PACKAGE)
public class FirmBooks {

    private final Positions positions;
    private final TradeHistory history;
    private final Snapshots snapshots;
    private final RulesInForce rules;

    /** Every series that was held or traded, in order. */
    public List<StatementLine> of(LocalDate day) {
        Map<Series, OpenInterest> held = positions.openInterestAtEndOf(day).stream()
                .collect(Collectors.toMap(OpenInterest::series, each -> each));
        Map<Series, Turnover> traded =
                history.turnover(day).stream().collect(Collectors.toMap(Turnover::series, each -> each));
        return Stream.concat(held.keySet().stream(), traded.keySet().stream())
                .distinct()
                .sorted()
                .map(series -> line(
                        day,
                        held.getOrDefault(series, new OpenInterest(series, 0, 0)),
                        traded.getOrDefault(series, new Turnover(series, 0, BigDecimal.ZERO, Money.ZERO))))
                .toList();
    }

    boolean hadBusiness(LocalDate day) {
        return !positions.seriesHeld().isEmpty() || !history.turnover(day).isEmpty();
    }

    private StatementLine line(LocalDate day, OpenInterest held, Turnover traded) {
        Optional<Money> cash = held.series().isOption()
                ? Optional.of(traded.premium())
                : variation(day, held.longs() - held.shorts(), traded);
        return new StatementLine(held.series(), held.longs(), held.shorts(), cash);
    }

    /** What the net position is worth now, less what it was worth the day before, less what the day's trades cost. */
    private Optional<Money> variation(LocalDate day, long net, Turnover traded) {
        Series future = traded.series();
        LocalDate before = rules.current().calendar().previous(day);
        Optional<BigDecimal> now = worth(future, net, day);
        Optional<BigDecimal> then = worth(future, net - traded.bought(), before);
        if (now.isEmpty() || then.isEmpty()) {
            return Optional.empty();
        }
        BigDecimal points = now.get().subtract(then.get()).subtract(traded.points());
        BigDecimal multiplier =
                BigDecimal.valueOf(rules.current().product(future).multiplier());
        return Optional.of(rules.denomination().round(points.multiply(multiplier), RoundingMode.DOWN));
    }

    private Optional<BigDecimal> worth(Series future, long net, LocalDate day) {
        if (net == 0) {
            return Optional.of(BigDecimal.ZERO);
        }
        return snapshots
                .of(day)
                .flatMap(snapshot -> snapshot.settlement(future))
                .map(price -> price.value().multiply(BigDecimal.valueOf(net)));
    }
}
