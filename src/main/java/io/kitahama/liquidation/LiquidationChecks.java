package io.kitahama.liquidation;

import io.kitahama.platform.Invariant;
import io.kitahama.platform.Sql;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.binder.MeterBinder;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** What the audit and the monitors watch. */
@Configuration(proxyBeanMethods = false)
class LiquidationChecks {

    @Bean
    Invariant aLiquidatedCallHasItsLiquidation(Sql sql) {
        return Invariant.noRows("A liquidated call has a finished liquidation", sql, """
                select account_id as account, trading_day from margin_call ended
                where status = 'LIQUIDATED' and not exists (
                    select 1 from liquidation
                    where account_id = ended.account_id and status = 'DONE' and started_at <= ended.closed_at)""");
    }

    @Bean
    Invariant onlyALiquidationBarsAnAccount(Sql sql) {
        return Invariant.noRows("An account is barred for a liquidation only while that runs", sql, """
                select account_id as account from customer
                where liquidating <> 'NO'
                  and not exists (select 1 from liquidation where running_account = customer.account_id)""");
    }

    @Bean
    MeterBinder liquidationMeters(Liquidations liquidations, LiquidationPauses pauses, Claims claims) {
        return meters -> {
            Gauge.builder("kitahama.liquidations.claims", claims::countOpen)
                    .description("Liquidations that a correction has put in doubt, and that staff have yet to settle")
                    .register(meters);
            Gauge.builder("kitahama.liquidations.running", liquidations::countRunning)
                    .description("Liquidations that have positions left to close")
                    .register(meters);
            Gauge.builder(
                            "kitahama.liquidations.stuck",
                            () -> liquidations.stuck().stream()
                                    .mapToLong(Liquidations.Stuck::accounts)
                                    .sum())
                    .description("Liquidations that wait for staff to name a price")
                    .register(meters);
            Gauge.builder("kitahama.liquidations.pauses", () -> pauses.inForce().size())
                    .description("Pauses of liquidation that are in force")
                    .register(meters);
        };
    }
}
