package io.kitahama.calls;

import io.kitahama.platform.Invariant;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.jdbc.core.simple.JdbcClient;

/** What the audit holds calls and deficits to. */
@Configuration(proxyBeanMethods = false)
class CallInvariants {

    @Bean
    Invariant aCallIsPaidByItsPayments(JdbcClient jdbc) {
        return Invariant.noRows("What a call shows as paid is the sum of its payments", jdbc, """
                select account_id as account, trading_day, sum(paid) as off_by
                from (select account_id, trading_day, paid from margin_call
                      union all
                      select account_id, call_day, -amount from call_payment) parts
                group by account_id, trading_day having sum(paid) <> 0""");
    }

    @Bean
    Invariant aMetCallIsPaidInFull(JdbcClient jdbc) {
        return Invariant.noRows(
                "A met call is paid in full",
                jdbc,
                "select account_id as account, amount, paid from margin_call where status = 'MET' and paid < amount");
    }

    @Bean
    Invariant negativeMarginCashIsADeficit(JdbcClient jdbc) {
        return Invariant.noRows("Unpaid deficits equal the margin cash below zero", jdbc, """
                select id as account, sum(margin_cash) as off_by
                from (select id, margin_cash from ledger_account where margin_cash < 0
                      union all
                      select account_id, amount - paid - swept - written_off from deficit
                    where status <> 'WITHDRAWN') parts
                where not exists (select 1 from customer where account_id = parts.id and house = true)
                group by id having sum(margin_cash) <> 0""");
    }
}
