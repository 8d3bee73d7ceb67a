package io.kitahama.clearing;

import io.kitahama.platform.Invariant;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.jdbc.core.simple.JdbcClient;

@Configuration(proxyBeanMethods = false)
class ClearingInvariants {

    @Bean
    Invariant offBookTradesWereApproved(JdbcClient jdbc) {
        return Invariant.noRows("Every error correction, take-up and transfer is in the off-book register", jdbc, """
                select account_id as account, id as trade from trade
                where origin in ('ERROR_CORRECTION', 'TAKE_UP', 'TRANSFER') and reverses is null
                  and id not in (select trade_id from off_book_entry where trade_id is not null)
                  and id not in (select counter_trade_id from off_book_entry where counter_trade_id is not null)""");
    }

    @Bean
    Invariant whatWasGivenUpHasEnded(JdbcClient jdbc) {
        return Invariant.noRows("A trade that was given up or reversed has ended here", jdbc, """
                select entry.id as entry from off_book_entry entry
                left join trade reversal on reversal.reverses = entry.trade_id
                where entry.trade_id is not null and reversal.id is null
                  and (entry.status = 'REVERSED' or (entry.kind = 'GIVE_UP' and entry.status = 'BOOKED'))""");
    }
}
