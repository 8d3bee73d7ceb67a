package io.kitahama.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import io.kitahama.core.Price;
import io.kitahama.core.Series;
import io.kitahama.feeds.PriceFile;
import io.kitahama.risk.SettlementPrices;
import io.kitahama.rulebook.Rulebook;
import io.kitahama.simulation.prices.GeneratedMarket;
import io.kitahama.simulation.prices.PriceBridge;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;

class PriceBridgeTest {

    private static final Rulebook RULEBOOK = Rulebook.yen();
    private static final Series MINI = Series.parse("NK225MF:2025-06");
    private static final Series JPX_400 = Series.parse("JN400F:2025-06");
    private static final Series PUT = Series.parse("NK225OP:2025-05:P:38000");
    private static final List<Series> ALL = List.of(MINI, JPX_400, PUT);
    private static final SettlementPrices CALM = prices("2025-04-01", 40_000);

    @Test
    void bothEndsAreTheSettlementPricesWhateverTheBasis() {
        SettlementPrices crash = prices("2025-04-02", 36_000);
        PriceBridge bridge = bridge(40_100, crash, 35_900);

        for (Series series : ALL) {
            assertThat(bridge.at(Price.of(40_100), 0)).containsEntry(series, CALM.priceOf(series));
            assertThat(bridge.at(Price.of(35_900), 1)).containsEntry(series, crash.priceOf(series));
        }
    }

    @Test
    void aChangeOfBasisComesInEvenly() {
        PriceBridge bridge = bridge(40_000, prices("2025-04-02", 40_200), 40_000);

        assertThat(bridge.at(Price.of(40_000), 0.25)).containsEntry(MINI, Price.of(40_050));
    }

    @Test
    void aFallThatIsOverByTheCloseMovesEveryIndexAndRaisesVolatility() {
        PriceBridge bridge = bridge(40_000, prices("2025-04-02", 40_000), 40_000);

        var fallen = bridge.at(Price.of(38_000), 0.5);

        assertThat(fallen).containsEntry(MINI, Price.of(38_000)).containsEntry(JPX_400, Price.of(24_700));
        // At the money with its volatility unchanged: 0.4 × 38,000 × 21.6% × √(38 / 365) is 1,060.
        assertThat(fallen.get(PUT)).isGreaterThan(Price.of(1_200));
    }

    private static PriceBridge bridge(long lastLevel, SettlementPrices coming, long comingLevel) {
        return new PriceBridge(
                new PriceBridge.Close(CALM, Price.of(lastLevel)),
                new PriceBridge.Close(coming, Price.of(comingLevel)),
                ALL,
                RULEBOOK);
    }

    private static SettlementPrices prices(String day, double nikkei) {
        return PriceFile.read(new GeneratedMarket(RULEBOOK).priceFile(LocalDate.parse(day), nikkei), RULEBOOK);
    }
}
