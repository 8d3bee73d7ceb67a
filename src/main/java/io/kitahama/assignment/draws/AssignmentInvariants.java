package io.kitahama.assignment.draws;

import io.kitahama.assignment.DrawSummary;
import io.kitahama.core.Refusal;
import io.kitahama.draw.Draw;
import io.kitahama.platform.Invariant;
import java.util.HashMap;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.jdbc.core.simple.JdbcClient;

@Configuration(proxyBeanMethods = false)
class AssignmentInvariants {

    @Bean
    Invariant aDrawSharesOutItsNotice(JdbcClient jdbc) {
        return Invariant.noRows("A draw assigns exactly its notice, and nobody more than they were short", jdbc, """
                select draw.id as draw from draw left join draw_line line on line.draw_id = draw.id
                group by draw.id, draw.quantity, draw.pool_size
                having coalesce(sum(line.assigned), 0) <> draw.quantity
                    or coalesce(sum(line.quantity), 0) <> draw.pool_size
                    or min(line.quantity - line.assigned) < 0""");
    }

    @Bean
    Invariant drawsFollowTheNoticeInForce(JdbcClient jdbc) {
        return Invariant.noRows("A day's draws are those of the notice in force", jdbc, """
                select exercise_day, series, sum(contracts) as off_by from (
                    select exercise_day, series, quantity as contracts from draw
                    union all
                    select draw_day.exercise_day, line.series, -line.quantity
                    from draw_day join assignment_notice_line line on line.notice_id = draw_day.notice_id
                    where draw_day.drawn_at is not null
                ) parts group by exercise_day, series having sum(contracts) <> 0""");
    }

    /** Days that a run or a correction is still booking are left out. */
    @Bean
    Invariant whatWasDrawnIsBooked(JdbcClient jdbc) {
        return Invariant.noRows("Each account is booked the assignment that it drew", jdbc, """
                select account_id as account, series, exercise_day, sum(contracts) as off_by from (
                    select line.account_id, draw.series, draw.exercise_day, line.assigned as contracts
                    from draw join draw_line line on line.draw_id = draw.id
                    union all
                    select trade.account_id, trade.series, draw.exercise_day, -trade.quantity
                    from trade join draw on draw.series = trade.series
                        and trade.reference like concat('expiry/', draw.exercise_day, '/%')
                    left join trade reversal on reversal.reverses = trade.id
                    where trade.origin = 'ASSIGNMENT' and reversal.id is null
                ) parts
                where exercise_day <= (select max(trading_day) from mark)
                  and exercise_day not in (select exercise_day from expiry_rebooking)
                group by account_id, series, exercise_day having sum(contracts) <> 0""");
    }

    @Bean
    Invariant aDrawFollowsFromItsPool(DrawDayRepository days, DrawStore draws) {
        return new Invariant(
                "Every draw follows from its commitment, pool and notice",
                () -> draws.all().stream()
                        .filter(draw -> !follows(draw, days, draws))
                        .map(draw -> "draw=" + draw.id())
                        .toList());
    }

    private static boolean follows(DrawSummary draw, DrawDayRepository days, DrawStore draws) {
        DrawDay day = days.find(draw.day()).orElseThrow();
        try {
            Draw repeated = draws.repeat(draw, day.key(), draw.notices());
            return repeated.record().digest().equals(draw.digest())
                    && repeated.record().commitment().equals(day.published().commitment())
                    && draws.assigned(draw.id()).equals(new HashMap<>(repeated.assigned()));
        } catch (Refusal poolTooSmall) {
            return false;
        }
    }
}
