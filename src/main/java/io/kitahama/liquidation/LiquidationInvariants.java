package io.kitahama.liquidation;

import io.kitahama.platform.Invariant;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.jdbc.core.simple.JdbcClient;

/** What the audit holds liquidations to. */
@Configuration(proxyBeanMethods = false)
class LiquidationInvariants {

    @Bean
    Invariant aLiquidatedCallHasItsLiquidation(JdbcClient jdbc) {
        return Invariant.noRows("A liquidated call has a finished liquidation", jdbc, """
                select account_id as account, trading_day from margin_call ended
                where status = 'LIQUIDATED' and not exists (
                    select 1 from liquidation
                    where account_id = ended.account_id and status = 'DONE' and started_at <= ended.closed_at)""");
    }

    @Bean
    Invariant onlyALiquidationBarsAnAccount(JdbcClient jdbc) {
        return Invariant.noRows("An account is barred for a liquidation only while that runs", jdbc, """
                select account_id as account from customer
                where liquidating <> 'NO'
                  and not exists (select 1 from liquidation where running_account = customer.account_id)""");
    }
}
