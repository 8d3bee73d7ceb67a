package io.kitahama.orders.outbox;

import io.kitahama.orders.lifecycle.ClientId;
import io.kitahama.orders.lifecycle.Placement;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import lombok.RequiredArgsConstructor;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/** Marks orders as sent or accepted. This changes no money, so it does without the accounts' locks. */
@Repository
@RequiredArgsConstructor
class OutboxStore {

    private static final String ACCEPT = """
            update broker_order set stage = 'AT_VENUE', unsent = (unsent and last_request <> first_request),
                due_at = case
                    when last_request <> first_request or liquidation_id is not null then due_at
                    when order_condition in ('FAK', 'FOK') then :answerDue
                    else timestampadd(second, %d, least(session_end, expires_at)) end
            where id in (:ids) and first_request = :request and stage in ('SENDING', 'SENT')""".formatted(Placement.VENUE_GRACE.toSeconds());

    private final JdbcClient jdbc;
    private final Clock clock;

    /** Each is looked at again when its answer should have come. A cancel and a forced order have their own times. */
    void markSent(List<ClientId> requests) {
        mark("""
                update broker_order set unsent = false, stage = case when stage = 'SENDING' then 'SENT' else stage end,
                    due_at = case when ending is null and liquidation_id is null then :answerDue else due_at end
                where id in (:ids) and last_request = :request and stage in ('SENDING', 'SENT', 'AT_VENUE')""", requests);
    }

    /**
     * An order that rests is next looked at when its session is over, and any other when its end should have come.
     *
     * @return how many of them were waiting for their acceptance
     */
    int markAccepted(List<ClientId> requests) {
        return mark(ACCEPT, requests);
    }

    /** One statement for each request number. Nearly all requests are their order's first or second. */
    private int mark(String statement, List<ClientId> requests) {
        Instant answerDue = clock.instant().plus(Placement.ANSWER_AWAITED);
        Map<Integer, List<Long>> byNumber = requests.stream()
                .collect(Collectors.groupingBy(
                        ClientId::request, Collectors.mapping(ClientId::order, Collectors.toList())));
        int marked = 0;
        for (Map.Entry<Integer, List<Long>> orders : byNumber.entrySet()) {
            marked += jdbc.sql(statement)
                    .param("answerDue", answerDue)
                    .param("ids", orders.getValue())
                    .param("request", orders.getKey())
                    .update();
        }
        return marked;
    }
}
