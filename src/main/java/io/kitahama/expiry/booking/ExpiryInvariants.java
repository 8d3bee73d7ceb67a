package io.kitahama.expiry.booking;

import io.kitahama.expiry.ExpiringSeries;
import io.kitahama.market.Marks;
import io.kitahama.platform.Invariant;
import java.util.Set;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.jdbc.core.simple.JdbcClient;

@Configuration(proxyBeanMethods = false)
class ExpiryInvariants {

    @Bean
    Invariant nothingIsHeldPastItsExpiry(ExpiringSeries expiring, Marks marks) {
        return new Invariant(
                "No position is held past the mark of its expiry day",
                () -> marks.lastPublishedDay().stream()
                        .flatMap(day -> expiring.dueBy(day).values().stream())
                        .flatMap(Set::stream)
                        .map(series -> "series=" + series)
                        .toList());
    }

    @Bean
    Invariant aPendingInstructionReservesItsLots(JdbcClient jdbc) {
        return Invariant.noRows("An instruction reserves its options while it is pending, and only then", jdbc, """
                select account_id as account, holder, sum(contracts) as off_by from (
                    select account_id, concat('exercise/', id) as holder, quantity as contracts
                    from exercise_instruction where status = 'PENDING' and action <> 'OFFSET'
                    union all
                    select account_id, holder, -quantity from lot_reservation where holder like 'exercise/%'
                ) parts group by account_id, holder having sum(contracts) <> 0""");
    }
}
