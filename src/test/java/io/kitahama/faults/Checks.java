package io.kitahama.faults;

import static org.assertj.core.api.Assertions.assertThat;

import io.kitahama.calls.MarginCalls;
import io.kitahama.core.AccountId;
import io.kitahama.core.AccountRange;
import io.kitahama.core.Money;
import io.kitahama.core.Price;
import io.kitahama.core.Series;
import io.kitahama.ledger.Audit;
import io.kitahama.ledger.Balances;
import io.kitahama.ledger.Cash;
import io.kitahama.margin.DailyMargin;
import io.kitahama.margin.DailyMargins;
import io.kitahama.platform.Row;
import io.kitahama.positions.Lot;
import io.kitahama.positions.Positions;
import io.kitahama.testing.TestSql;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.springframework.context.ApplicationContext;

/** Holds the stored books against the audit and the {@link Model}. */
record Checks(ApplicationContext context, Model model) {

    /** At the end of a day, when every report has arrived. */
    void books(LocalDate day, List<Long> ordersAcknowledged, Map<Series, Long> notified) {
        Audit.Report audit = context.getBean(Audit.class).run();
        assertThat(audit.breaks()).isEmpty();
        assertThat(audit.trialBalance()).isEqualTo(Money.ZERO);
        String orders = "select id from broker_order where parent_id is null and origin <> 'FORCED' order by id";
        assertThat(sql().list(orders, row -> row.number("id")))
                .as("each acknowledged order once, and no other")
                .isEqualTo(ordersAcknowledged);
        none("select * from unsettled_cash where value_date <= ?", day);
        none("select * from order_alert where kind = 'UNMATCHED_REPORT'");
        Map<Series, Long> drawn = new HashMap<>();
        assigned().forEach((holding, quantity) -> drawn.merge(holding.series(), quantity, Long::sum));
        notified.forEach((series, quantity) -> assertThat(drawn.getOrDefault(series, 0L))
                .as("assigned of %s", series)
                .isEqualTo(quantity));
        positions();
        worths().forEach(this::cash);
    }

    /** Straight after a run: the figures on which it calls customers. They include any correction of an earlier day. */
    void mark(LocalDate day, Function<Series, Price> settlement) {
        none("select * from nightly_exception where status = 'OPEN'");
        Map<AccountId, Cash> cash = context.getBean(Balances.class).atEndOf(day, AccountRange.ALL);
        worths().forEach((account, worth) -> {
            Optional<DailyMargin> figures =
                    context.getBean(DailyMargins.class).of(account, day).map(DailyMargins.Night::figures);
            long equity = figures.map(
                            night -> night.received().plus(night.unsettled()).minor())
                    .orElse(0L);
            assertThat(equity + cash.get(account).deposit().minor() - heldFees(account))
                    .as(() -> "the mark of " + account + lastTrades(account))
                    .isEqualTo(worth + model.futuresAt(account, settlement));
            // One who holds nothing has a deficit instead.
            boolean holds = !context.getBean(Positions.class).lots(account).isEmpty();
            if (holds
                    && figures.filter(night -> equity < night.maintenance().minor())
                            .isPresent()) {
                assertThat(context.getBean(MarginCalls.class).open(account))
                        .as("the calls of %s", account)
                        .isNotEmpty();
            }
        });
    }

    /** By the model. */
    Map<AccountId, Long> worths() {
        Map<Model.Holding, Long> assigned = assigned();
        Model.Draws draws = (account, series) -> assigned.getOrDefault(new Model.Holding(account, series, false), 0L);
        return model.accounts().stream()
                .collect(Collectors.toMap(account -> account, account -> model.worth(account, draws)));
    }

    private void positions() {
        Map<Model.Holding, Long> held = new HashMap<>();
        for (Lot lot : context.getBean(Positions.class).lots(model.accounts())) {
            held.merge(
                    new Model.Holding(lot.account(), lot.series(), lot.signedQuantity() > 0),
                    lot.quantity(),
                    Long::sum);
        }
        assertThat(held).containsExactlyInAnyOrderEntriesOf(model.holdings());
    }

    private void cash(AccountId account, long worth) {
        Cash cash = context.getBean(Balances.class).of(account);
        long swept = sql().number("select sum(swept) from deficit where account_id = ?", account);
        long costOfFutures = context.getBean(Positions.class).lots(account).stream()
                .filter(lot -> lot.series().isFuture())
                .mapToLong(lot -> Model.yen(lot.series(), lot.price().value(), lot.signedQuantity()))
                .sum();
        long total =
                cash.deposit().plus(cash.marginCash()).plus(cash.unsettled()).minor();
        assertThat(cash.deposit().minor() + swept)
                .as("the deposit of %s", account)
                .isEqualTo(model.deposit(account));
        assertThat(total - costOfFutures - heldFees(account))
                .as(() -> "the worth of " + account + lastTrades(account))
                .isEqualTo(worth);
    }

    private String lastTrades(AccountId account) {
        String query = "select * from trade where account_id = ? order by id desc limit 12";
        return ", whose last trades are\n" + String.join("\n", sql().list(query, Row::describe, account));
    }

    private long heldFees(AccountId account) {
        return sql().number("select sum(opening_fee) from lot where account_id = ?", account);
    }

    private Map<Model.Holding, Long> assigned() {
        Map<Model.Holding, Long> assigned = new HashMap<>();
        sql().stream(
                "select series, account_id, assigned from draw join draw_line on draw_id = id",
                row -> assigned.put(
                        new Model.Holding(row.account("account_id"), row.series("series"), false),
                        row.number("assigned")));
        return assigned;
    }

    private void none(String query, Object... arguments) {
        assertThat(sql().list(query, Row::describe, arguments)).as(query).isEmpty();
    }

    private TestSql sql() {
        return new TestSql(context);
    }
}
