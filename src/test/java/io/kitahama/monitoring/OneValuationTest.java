package io.kitahama.monitoring;

import static org.assertj.core.api.Assertions.assertThat;

import io.kitahama.access.Actor;
import io.kitahama.core.AccountId;
import io.kitahama.core.Series;
import io.kitahama.margin.AtCurrentPrices;
import io.kitahama.margin.BuyingPower;
import io.kitahama.margin.DailyMargin;
import io.kitahama.margin.DailyMargins;
import io.kitahama.margin.Explanations;
import io.kitahama.margin.HouseMultipliers;
import io.kitahama.margin.Margins;
import io.kitahama.margin.MultiplierChange;
import io.kitahama.market.Snapshot;
import io.kitahama.nightly.NightlyRuns;
import io.kitahama.rulebook.MarginModel;
import io.kitahama.testing.BooksTest;
import io.kitahama.testing.TestHistory;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Buying power, its explanation, the nightly mark and the monitor agree to the yen on random portfolios. */
class OneValuationTest extends BooksTest {
    private static final List<String> PRODUCTS =
            List.of("NK225F", "NK225MF", "NK225MCF", "JN400F", "NK225OP", "NK225MOP", "GOLDOP", "TONAF", "TONAOP");

    private final Random random = new Random(12);

    @ParameterizedTest
    @EnumSource(MarginModel.class)
    void atTheMarkAfterAMoveAndAfterSq(MarginModel model) {
        market.useRulebook(TestHistory.rulebook(model, "window: 4", "decay: 1", "stressMoves: 1", "tailPercent: 50"));
        String history = TestHistory.csv(
                TestHistory.endingOn("2025-03-31", 30_000, 30_000, 28_000, 30_000, 30_000, 29_000, 28_500, 30_000));
        people().api(people().staff())
                .upload("/staff/files/index-history", history.getBytes(StandardCharsets.UTF_8))
                .ok();
        startAt("2025-03-31T10:00");
        Snapshot snapshot = market.load("2025-03-31", 30_000);
        List<AccountId> accounts =
                Stream.generate(() -> holderOfAnything(snapshot)).limit(25).toList();
        // A product whose lots cancel out must not lend its multiplier in one place and not in another.
        trades.open(accounts.get(0), 1, "NK225MCF:2025-09", "30000");
        trades.open(accounts.get(0), -1, "NK225MCF:2025-09", "30000");
        var three = BigDecimal.valueOf(3);
        transactions.run(() -> context.getBean(HouseMultipliers.class)
                .add(new MultiplierChange(
                        "NK225MCF", null, three, three, three, false, clock.instant(), null, "Test")));
        advanceTo("2025-03-31T17:00");
        assertThat(context.getBean(NightlyRuns.class)
                        .run(Actor.system(), snapshot.day())
                        .isCompleted())
                .isTrue();

        for (AccountId account : accounts) {
            DailyMargin night = context.getBean(DailyMargins.class)
                    .of(account, snapshot.day())
                    .orElseThrow()
                    .figures();
            BuyingPower power = context.getBean(Margins.class).buyingPower(account);
            assertThat(List.of(
                            power.maintenance(),
                            power.current().maintenance(),
                            context.getBean(Explanations.class)
                                    .on(account, snapshot.day())
                                    .maintenance()
                                    .amount()))
                    .containsOnly(night.maintenance());
            assertThat(power.current().equity()).isEqualTo(night.equity());
            assertThat(power.basic()).isEqualTo(night.basic());
        }
        accounts.forEach(this::agreesWithTheMonitor);

        market.trade("NK225MF:2025-06", "27345");
        market.trade("NK225OP:2025-05:P:30000", "3105");
        market.trade("TONAF:2025-06", "99.437");
        market.trade("GOLDF:2025-06", "14321");
        accounts.forEach(this::agreesWithTheMonitor);

        advanceTo("2025-04-11T09:30");
        market.sq("NK225", "2025-04-11", "28737.3");
        accounts.forEach(this::agreesWithTheMonitor);
    }

    private void agreesWithTheMonitor(AccountId account) {
        AtCurrentPrices now =
                context.getBean(Margins.class).buyingPower(account).current();
        CallDistance monitor = context.getBean(CallDistances.class).of(account);
        assertThat(monitor.equity()).isEqualTo(now.equity());
        assertThat(monitor.maintenance()).isEqualTo(now.maintenance());
        assertThat(context.getBean(Explanations.class)
                        .atCurrentPrices(account)
                        .maintenance()
                        .amount())
                .isEqualTo(now.maintenance());
    }

    private AccountId holderOfAnything(Snapshot snapshot) {
        AccountId account = trades.fund(people().customer(90_000_000), 90_000_000);
        for (int lot = 0; lot < 4; lot++) {
            List<Series> listed = snapshot.series(PRODUCTS.get(random.nextInt(PRODUCTS.size())));
            Series series = listed.get(random.nextInt(listed.size()));
            long quantity = random.nextInt(1, 4) * (random.nextBoolean() ? 1L : -1L);
            trades.open(
                    account,
                    quantity,
                    series.toString(),
                    snapshot.prices().priceOf(series).toString());
        }
        return account;
    }
}
