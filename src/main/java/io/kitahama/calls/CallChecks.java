package io.kitahama.calls;

import io.kitahama.platform.Invariant;
import io.kitahama.platform.Sql;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.binder.MeterBinder;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** What the audit and the monitors watch. */
@Configuration(proxyBeanMethods = false)
class CallChecks {

    @Bean
    Invariant aCallIsPaidByItsPayments(Sql sql) {
        return Invariant.noRows("What a call shows as paid is the sum of its payments", sql, """
                select account_id as account, trading_day, sum(paid) as off_by
                from (select account_id, trading_day, paid from margin_call
                      union all
                      select account_id, call_day, -amount from call_payment) parts
                group by account_id, trading_day having sum(paid) <> 0""");
    }

    @Bean
    Invariant aMetCallIsPaidInFull(Sql sql) {
        return Invariant.noRows(
                "A met call is paid in full",
                sql,
                "select account_id as account, amount, paid from margin_call where status = 'MET' and paid < amount");
    }

    @Bean
    Invariant negativeMarginCashIsADeficit(Sql sql) {
        return Invariant.noRows("Unpaid deficits equal the margin cash below zero", sql, """
                select id as account, sum(margin_cash) as off_by
                from (select id, margin_cash from ledger_account where margin_cash < 0
                      union all
                      select account_id, amount - paid - swept - written_off from deficit
                    where status <> 'WITHDRAWN') parts
                where not exists (select 1 from customer where account_id = parts.id and house = true)
                group by id having sum(margin_cash) <> 0""");
    }

    @Bean
    MeterBinder callMeters(MarginCalls calls, Deficits deficits) {
        return meters -> {
            Gauge.builder("kitahama.calls.open", () -> calls.totals().open())
                    .description("Margin calls that are neither met nor liquidated")
                    .register(meters);
            Gauge.builder("kitahama.calls.overdue", () -> calls.totals().overdue())
                    .description("Open margin calls past their deadline")
                    .register(meters);
            Gauge.builder("kitahama.deficits.open", () -> deficits.count(Deficit.Status.OPEN))
                    .description("Deficits that are due by the next cut-off")
                    .register(meters);
            Gauge.builder("kitahama.debts", () -> deficits.count(Deficit.Status.DEBT))
                    .description("Deficits that the deposit could not cover")
                    .register(meters);
        };
    }
}
