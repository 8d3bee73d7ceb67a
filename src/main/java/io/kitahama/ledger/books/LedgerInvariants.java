package io.kitahama.ledger.books;

import io.kitahama.platform.Invariant;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.jdbc.core.simple.JdbcClient;

/** What the audit checks of the ledger. */
@Configuration(proxyBeanMethods = false)
class LedgerInvariants {

    @Bean
    Invariant balancesAreTheSumOfTheirEntries(JdbcClient jdbc) {
        String query = """
                select id as account, sum(deposit) as deposit_off_by, sum(reserve_fund) as fund_off_by,
                       sum(margin_cash) as margin_off_by, sum(unsettled) as unsettled_off_by
                from (select id, deposit, reserve_fund, margin_cash, unsettled from ledger_account
                      union all
                      select account_id, %s from ledger_entry) parts
                group by id
                having sum(deposit) <> 0 or sum(reserve_fund) <> 0 or sum(margin_cash) <> 0 or sum(unsettled) <> 0""".formatted(BookSql.TAKEN_FROM_CUSTOMER);
        return Invariant.noRows("Each balance is the sum of its entries", jdbc, query);
    }

    @Bean
    Invariant unsettledCashHasAValueDate(JdbcClient jdbc) {
        return Invariant.noRows("All unsettled cash has a value date", jdbc, """
                select id as account, sum(unsettled) as off_by
                from (select id, unsettled from ledger_account
                      union all
                      select account_id, -amount from unsettled_cash) parts
                group by id having sum(unsettled) <> 0""");
    }

    @Bean
    Invariant noDepositIsOverdrawn(JdbcClient jdbc) {
        return Invariant.noRows(
                "No deposit is overdrawn",
                jdbc,
                "select id as account, deposit, reserve_fund from ledger_account where deposit < 0 or reserve_fund < 0");
    }

    @Bean
    Invariant aReversalMirrorsItsEntry(JdbcClient jdbc) {
        return Invariant.noRows("A reversal mirrors the entry that it undoes", jdbc, """
                select undoing.account_id as account, undoing.reference
                from ledger_entry undoing
                left join ledger_entry undone
                    on undone.account_id = undoing.account_id and undone.reference = undoing.reverses
                where undoing.reverses is not null
                  and (undone.id is null or undone.amount <> undoing.amount
                       or undone.from_book <> undoing.to_book or undone.to_book <> undoing.from_book)""");
    }
}
