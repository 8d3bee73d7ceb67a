package io.kitahama.api.gate;

import static org.assertj.core.api.Assertions.assertThat;

import io.kitahama.core.AccountId;
import io.kitahama.ledger.Ledger;
import io.kitahama.testing.Api;
import io.kitahama.testing.BrokerTest;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.Test;

/** By default 16 requests are served at once, and 100 more wait. */
class OverloadTest extends BrokerTest {
    private static final int REQUESTS = 130;

    @Test
    void whatDoesNotFitIsRefusedWithNoEffectWhileStaffAreServed() {
        AccountId account = people().customer(1_000);
        Api customer = people().api(account);
        Api staff = people().api(people().staff());
        ExecutorService threads = Executors.newFixedThreadPool(REQUESTS);
        List<CompletableFuture<Api.Reply>> replies = new ArrayList<>();

        // Holding the account's lock keeps every request that is let in from finishing.
        transactions.run(() -> {
            context.getBean(Ledger.class).lock(account);
            while (replies.size() < REQUESTS) {
                replies.add(CompletableFuture.supplyAsync(
                        () -> customer.post("/transfers", "{'direction': 'TO_MARGIN', 'amount': 1}"), threads));
            }
            Awaitility.await()
                    .atMost(Duration.ofSeconds(20))
                    .until(() ->
                            replies.stream().filter(CompletableFuture::isDone).count() >= REQUESTS - 116);
            staff.get("/staff/liquidations").ok();
        });
        List<Api.Reply> refused = replies.stream()
                .map(CompletableFuture::join)
                .filter(reply -> reply.status() >= 300)
                .toList();
        threads.shutdown();

        assertThat(refused).hasSizeBetween(REQUESTS - 116, REQUESTS - 16).allSatisfy(reply -> {
            assertThat(reply.problem()).isEqualTo("503 TRY_AGAIN");
            assertThat(reply.response().headers().firstValue("Retry-After")).contains("1");
        });
        assertThat(customer.get("/buying-power").ok().get("marginCash").asLong())
                .isEqualTo(REQUESTS - refused.size());
    }
}
