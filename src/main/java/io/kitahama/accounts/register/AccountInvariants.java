package io.kitahama.accounts.register;

import io.kitahama.platform.Invariant;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.jdbc.core.simple.JdbcClient;

/** What the audit checks of accounts. */
@Configuration(proxyBeanMethods = false)
class AccountInvariants {

    @Bean
    Invariant openAccountsHoldNoReserveFund(JdbcClient jdbc) {
        return Invariant.noRows("An open account has no reserve fund, sweep or card debits", jdbc, """
                select c.account_id, l.reserve_fund from customer c
                join ledger_account l on l.id = c.account_id
                join securities_account s on s.account_id = c.account_id
                where c.status = 'OPEN' and (l.reserve_fund <> 0 or s.fund_sweep or s.card_debits)""");
    }

    @Bean
    Invariant approvedApplicationsPassedEveryCheck(JdbcClient jdbc) {
        return Invariant.noRows(
                "An approved application passed every check",
                jdbc,
                "select id, failed_checks from application where status = 'APPROVED' and failed_checks <> '[]'");
    }

    @Bean
    Invariant restrictionsAreInForce(JdbcClient jdbc) {
        return Invariant.noRows("An account carries each restriction that has not been lifted", jdbc, """
                select c.account_id, r.restriction from account_restriction r
                join customer c on c.account_id = r.account_id
                where r.lifted_at is null and c.restriction not in (r.restriction, 'NO_TRADING')""");
    }
}
