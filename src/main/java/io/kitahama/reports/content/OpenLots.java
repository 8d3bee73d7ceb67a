package io.kitahama.reports.content;

import io.kitahama.core.AccountId;
import io.kitahama.core.AccountRange;
import io.kitahama.core.Price;
import io.kitahama.market.Mark;
import io.kitahama.market.Marks;
import io.kitahama.market.RulesInForce;
import io.kitahama.market.Snapshot;
import io.kitahama.positions.Lot;
import io.kitahama.positions.Origin;
import io.kitahama.positions.Positions;
import io.kitahama.positions.TradeTotals;
import io.kitahama.rulebook.Expiry;
import io.kitahama.rulebook.Product;
import io.kitahama.rulebook.Rulebook;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import lombok.RequiredArgsConstructor;
import org.springframework.stereotype.Component;

/** The lots that a day left open, with the particulars that Article 36 of TFX's option rules asks for. */
@Component
@RequiredArgsConstructor
public class OpenLots {

    private static final Set<Origin> NOT_TRADED =
            Set.of(Origin.TAKE_UP, Origin.TRANSFER, Origin.EXERCISE, Origin.ASSIGNMENT);

    private final RulesInForce rules;
    private final Marks marks;
    private final Positions positions;
    private final TradeTotals totals;

    public Map<AccountId, List<List<String>>> atEndOf(LocalDate day, AccountRange range) {
        List<Lot> lots = new ArrayList<>(positions.lotsAtEndOf(day, range));
        lots.sort(Comparator.comparing(Lot::account).thenComparing(Lot::series).thenComparing(Lot::id));
        Set<Long> arisen = totals.among(lots.stream().map(Lot::id).toList(), NOT_TRADED);
        Optional<Snapshot> prices = marks.of(day).map(Mark::snapshot);
        Rulebook rulebook = rules.current();
        Map<AccountId, List<List<String>>> rows = new HashMap<>();
        for (Lot lot : lots) {
            Optional<Price> price = prices.flatMap(snapshot -> snapshot.settlement(lot.series()));
            rows.computeIfAbsent(lot.account(), account -> new ArrayList<>())
                    .add(row(lot, arisen.contains(lot.id()), price, rulebook));
        }
        return rows;
    }

    /**
     * A lot that came by give-up, transfer or exercise counts as arisen (発生), and has a column apart from those that
     * were traded.
     */
    private static List<String> row(Lot lot, boolean arisen, Optional<Price> price, Rulebook rulebook) {
        Product product = rulebook.product(lot.series());
        Expiry expiry = product.expiry(lot.series().period());
        return Content.row(
                lot.series(),
                lot.side(),
                arisen ? null : lot.quantity(),
                arisen ? lot.quantity() : null,
                lot.price(),
                lot.tradingDay(),
                expiry.lastTradingDay(),
                product.isOption() ? expiry.sqDay() : null,
                price.orElse(null),
                price.map(settlement -> lot.gainAt(settlement, product)).orElse(null));
    }
}
