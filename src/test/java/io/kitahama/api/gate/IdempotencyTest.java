package io.kitahama.api.gate;

import static org.assertj.core.api.Assertions.assertThat;

import io.kitahama.accounts.AccountKind;
import io.kitahama.accounts.Accounts;
import io.kitahama.core.AccountId;
import io.kitahama.testing.Api;
import io.kitahama.testing.BrokerTest;
import io.kitahama.testing.Race;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class IdempotencyTest extends BrokerTest {

    private static final String BODY = "{'deposit': 1000}";
    private static final String ORDER =
            "{'series': 'NK225MF:2025-06', 'side': 'BUY', 'effect': 'OPEN', 'quantity': 1, 'type': 'MARKET', 'condition': 'FAK'}";

    @Test
    void racersWithOneKeyGetOneAnswerAndOneEffect() {
        Set<String> answers = ConcurrentHashMap.newKeySet();

        Race.run(
                8,
                racer -> answers.add(
                        keyed("one").post("/sandbox/customers", BODY).ok().toString()));

        assertThat(answers).hasSize(1);
        assertThat(customers()).isEqualTo(1);
    }

    @Test
    void aKeyIsRefusedWithAnotherBodyOrRoute() {
        keyed("one").post("/sandbox/customers", BODY).ok();

        assertThat(keyed("one").post("/sandbox/customers", "{'deposit': 2}").problem())
                .isEqualTo("422 IDEMPOTENCY_KEY_REUSED");
        assertThat(keyed("one").post("/sandbox/staff", BODY).problem()).isEqualTo("422 IDEMPOTENCY_KEY_REUSED");
        assertThat(keyed("k".repeat(256)).post("/sandbox/customers", BODY).problem())
                .isEqualTo("400 INVALID_REQUEST");
        assertThat(customers()).isEqualTo(1);
    }

    @Test
    void aRefusalIsRolledBackAndRepeatedEvenOnceItsCauseHasGone() {
        AccountId account = people().registered(0);
        Api customer = people().api(account).with(Idempotency.HEADER, "close");
        List<String> answers = new CopyOnWriteArrayList<>();
        Race.run(4, racer -> answers.add(customer.post("/account/close").problem()));
        context.getBean(Accounts.class).open(List.of(account), AccountKind.FULL);
        answers.add(customer.post("/account/close").problem());

        assertThat(answers).hasSize(5).containsOnly("422 NOT_PERMITTED_FOR_ACCOUNT");
        // This one is refused after its rows have been written.
        assertThat(keyed("negative")
                        .post("/sandbox/customers", "{'deposit': -1}")
                        .problem())
                .isEqualTo("422 INVALID_AMOUNT");
        assertThat(customers()).isEqualTo(1);
    }

    @Test
    void keysAreEachCallersOwn() {
        for (AccountId account : List.of(people().customer(0), people().customer(0))) {
            JsonNode closed = people().api(account)
                    .with(Idempotency.HEADER, "same")
                    .post("/account/close")
                    .ok();

            assertThat(closed.get("account").asLong()).isEqualTo(account.value());
        }
    }

    @Test
    void anEffectWhoseAnswerCannotBeKeptIsNotKeptEither() {
        sql.update("alter table idempotent_request add constraint never_answered check (status is null)");
        try {
            assertThat(keyed("one").post("/sandbox/customers", BODY).status()).isEqualTo(500);
            assertThat(customers()).isZero();
        } finally {
            sql.update("alter table idempotent_request drop constraint never_answered");
        }

        keyed("one").post("/sandbox/customers", BODY).ok();
        assertThat(customers()).isEqualTo(1);
    }

    @Test
    void aKeyIsForgottenAfterAWeek() {
        keyed("old").post("/sandbox/customers", BODY).ok();
        sql.update("update idempotent_request set created_at = ?", Instant.now().minus(Duration.ofDays(8)));
        keyed("new").post("/sandbox/customers", BODY).ok();

        context.getBean(AnswerStore.class).poll();

        assertThat(sql.number("select count(*) from idempotent_request")).isEqualTo(1);
    }

    @Test
    void racersWithOneKeyMakeOneOrderAndAllSeeItsFill() {
        Api trader = keyedTrader();
        Set<String> answers = ConcurrentHashMap.newKeySet();

        Race.run(6, racer -> answers.add(trader.post("/orders", ORDER).text()));

        assertThat(answers).singleElement().asString().contains("\"status\":\"FILLED\"");
        assertThat(trader.get("/orders").items()).hasSize(1);
    }

    @Test
    void anAnswerThatADeadProcessLeftUnsettledIsGivenAsItStands() {
        Api trader = keyedTrader();
        JsonNode first = trader.post("/orders", ORDER).ok();
        sql.update("update idempotent_request set settled = false");

        assertThat(trader.post("/orders", ORDER).ok()).isEqualTo(first);
        assertThat(trader.get("/orders").items()).hasSize(1);
    }

    private Api keyedTrader() {
        market.mark("2025-03-31", 30_000);
        Api customer = people().api(people().customer(1_000_000));
        customer.post("/transfers", "{'direction': 'TO_MARGIN', 'amount': 1000000}")
                .ok();
        return customer.with(Idempotency.HEADER, "order");
    }

    private Api keyed(String key) {
        return people().anonymous().with(Idempotency.HEADER, key);
    }

    private long customers() {
        return sql.number("select count(*) from customer");
    }
}
