package io.kitahama.positions.trades;

import io.kitahama.platform.Invariant;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.jdbc.core.simple.JdbcClient;

/** What the audit checks of trades and lots. */
@Configuration(proxyBeanMethods = false)
class PositionInvariants {

    @Bean
    Invariant lotsAreTheSumOfTheirTrades(JdbcClient jdbc) {
        return Invariant.noRows("Open lots are the sum of the trades", jdbc, """
                select account_id as account, series, sum(contracts) as off_by from (
                    select account_id, series, case when side = 'LONG' then quantity else -quantity end as contracts
                    from lot
                    union all
                    select account_id, series, case when side = 'BUY' then -quantity else quantity end from trade
                ) parts group by account_id, series having sum(contracts) <> 0""");
    }

    @Bean
    Invariant aLotHasTheTermsOfItsTrade(JdbcClient jdbc) {
        return Invariant.noRows("A lot has the terms of the trade that opened it", jdbc, """
                select lot.account_id as account, lot.id as lot from lot left join trade on trade.id = lot.id
                where trade.id is null or trade.account_id <> lot.account_id or trade.price <> lot.price
                   or trade.trading_day <> lot.trading_day or trade.quantity < lot.quantity""");
    }

    @Bean
    Invariant tradesAndLedgerAgreeOnCash(JdbcClient jdbc) {
        return Invariant.noRows("Premiums, gains and losses are in the ledger", jdbc, """
                select account_id as account, sum(cash) as off_by from (
                    select account_id, premium as cash from trade
                    union all
                    select account_id, cash from lot_closing
                    union all
                    select account_id, case when to_book = 'CLEARING' then amount else -amount end from ledger_entry
                    where kind in ('PREMIUM', 'FUTURES_RESULT', 'EXERCISE', 'ASSIGNMENT')
                ) parts group by account_id having sum(cash) <> 0""");
    }

    @Bean
    Invariant everyFeeIsHeldOrCharged(JdbcClient jdbc) {
        return Invariant.noRows("Every fee is either held on a lot or charged", jdbc, """
                select account_id as account, sum(fee) as off_by from (
                    select account_id, fee from trade
                    union all
                    select account_id, -opening_fee from lot
                    union all
                    select account_id, case when to_book = 'FEES' then -amount else amount end from ledger_entry
                    where kind = 'FEE'
                ) parts group by account_id having sum(fee) <> 0""");
    }

    @Bean
    Invariant noLotIsPromisedTwice(JdbcClient jdbc) {
        return Invariant.noRows("No lot is promised beyond its size", jdbc, """
                select promised.account_id as account, promised.lot_id as lot
                from lot_reservation promised
                left join lot on lot.account_id = promised.account_id and lot.id = promised.lot_id
                group by promised.account_id, promised.lot_id
                having sum(promised.quantity) > coalesce(max(lot.quantity), 0)""");
    }
}
