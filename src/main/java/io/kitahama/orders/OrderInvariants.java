package io.kitahama.orders;

import io.kitahama.platform.Invariant;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.jdbc.core.simple.JdbcClient;

@Configuration(proxyBeanMethods = false)
class OrderInvariants {

    @Bean
    Invariant anOrderHasFilledWhatItsFillsSay(JdbcClient jdbc) {
        return Invariant.noRows("An order's filled quantity is the sum of its fills", jdbc, """
                select order_id, sum(contracts) as off_by from (
                    select id as order_id, filled as contracts from broker_order where filled <> 0
                    union all
                    select order_id, -quantity from execution where undone_by is null
                ) parts group by order_id having sum(contracts) <> 0""");
    }

    @Bean
    Invariant everyFillIsBookedAsItsTrade(JdbcClient jdbc) {
        return Invariant.noRows("A fill is booked as its trade, and reversed only if it was undone", jdbc, """
                select execution.order_id, execution.execution_id from execution
                left join trade on trade.id = execution.trade_id
                left join trade reversal on reversal.reverses = execution.trade_id
                where trade.id is null or trade.account_id <> execution.account_id or trade.series <> execution.series
                   or trade.side <> execution.side
                   or (not execution.given_up and (trade.quantity <> execution.quantity
                       or trade.price <> execution.price or trade.fee <> execution.fee))
                   or (reversal.id is null) <> (execution.undone_by is null and not execution.given_up)""");
    }

    @Bean
    Invariant everyTradeOfAnOrderHasItsFill(JdbcClient jdbc) {
        return Invariant.noRows("Every trade of an order comes from a fill", jdbc, """
                select trade_id, sum(fills) as off_by from (
                    select id as trade_id, -1 as fills from trade where reference like 'order/%' and reverses is null
                    union all
                    select reverses, 1 from trade where reverses is not null
                    union all
                    select trade_id, 1 from execution where undone_by is null
                ) parts
                group by trade_id having sum(fills) < 0""");
    }

    @Bean
    Invariant anOrdersStatusAgreesWithItsFills(JdbcClient jdbc) {
        return Invariant.noRows("A filled order has nothing left, and a working order has something", jdbc, """
                select id as order_id, status, quantity, filled from broker_order
                where (status = 'FILLED' and filled < quantity)
                   or (status = 'WORKING' and filled + voided >= quantity)
                   or (status = 'WORKING') = (stage = 'ENDED')""");
    }

    /** While the venue is being asked to cut an order down, or to cancel it, its lots may already be gone. */
    @Bean
    Invariant aClosingOrderHoldsItsLots(JdbcClient jdbc) {
        return Invariant.noRows("Lots are reserved for working closing orders, and for no other order", jdbc, """
                select holder, sum(contracts) as off_by from (
                    select concat('order/', id) as holder, quantity - filled - voided as contracts,
                           case when ending is null and asked_quantity is null then 0 else 1 end as changing
                    from broker_order where status = 'WORKING' and effect = 'CLOSE' and stage <> 'AWAITING_PARENT'
                    union all
                    select holder, -quantity, 0 from lot_reservation where holder like 'order/%'
                ) parts group by holder having sum(contracts) < 0 or (sum(contracts) > 0 and sum(changing) = 0)""");
    }

    @Bean
    Invariant aWaitingChildHasAWorkingParent(JdbcClient jdbc) {
        return Invariant.noRows("A child waits only for a working parent", jdbc, """
                select child.id as order_id from broker_order child
                left join broker_order parent on parent.id = child.parent_id
                where child.status = 'WORKING' and child.stage = 'AWAITING_PARENT'
                  and (parent.id is null or parent.status <> 'WORKING')""");
    }
}
