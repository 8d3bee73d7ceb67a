package io.kitahama.practice;

import io.kitahama.platform.Invariant;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.jdbc.core.simple.JdbcClient;

@Configuration(proxyBeanMethods = false)
class PracticeInvariants {

    /**
     * A fill that was lost leaves the broker's own books in agreement, so only the exchange's record shows it. Orders
     * with a report still on its way are left out, and so is an exchange whose member keeps its books elsewhere.
     */
    @Bean
    Invariant whatWasReportedIsBooked(JdbcClient jdbc) {
        return Invariant.noRows("What the practice exchange has reported is booked", jdbc, """
                select * from (
                    select orders, sum(contracts) as contracts_off_by, sum(contracts * price) as points_off_by from (
                        select left(buy_order, locate('-', buy_order)) as orders, quantity as contracts, price,
                               1 as at_exchange
                        from practice_trade where buy_order is not null
                        union all
                        select left(sell_order, locate('-', sell_order)), quantity, price, 1
                        from practice_trade where sell_order is not null
                        union all
                        select concat(order_id, '-'), -quantity, price, 0 from execution where undone_by is null
                    ) parts
                    group by orders
                    having max(at_exchange) = 1 and (sum(contracts) <> 0 or sum(contracts * price) <> 0)
                ) differences
                where exists (select 1 from broker_order) and not exists (
                    select 1 from practice_step
                    where step_number > (select delivered_through from practice_step order by step_number desc limit 1)
                      and locate(concat('"', differences.orders), reports) > 0)""");
    }
}
