package io.kitahama.faults;

import static org.assertj.core.api.Assertions.assertThat;

import io.kitahama.testing.Api;
import io.kitahama.testing.BooksTest;
import io.kitahama.testing.OverdueCrowd;
import io.kitahama.testing.TestDatabase;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.api.io.TempDir;

/** Two real servers on one database share a noon, and one of them is killed in the middle of it. */
@EnabledIf("io.kitahama.testing.TestDatabase#isServer")
class SharedNoonTest extends BooksTest {
    private static final int ACCOUNTS = 4_000;

    @TempDir
    Path folder;

    @Test
    void theOtherFinishesAndNothingIsClosedTwice() {
        new OverdueCrowd(context).call(ACCOUNTS);
        long contracts = sql.number("select sum(quantity) from lot");
        Api staff = people().api(people().staff());

        try (Program doomed = serve();
                Program survivor = serve()) {
            Api first = new Api(doomed.port(), staff.headers());
            Api second = new Api(survivor.port(), staff.headers());
            List<CompletableFuture<Api.Reply>> noon = Stream.of(first, second)
                    .map(server ->
                            CompletableFuture.supplyAsync(() -> moveClock(server, 0), task -> new Thread(task).start()))
                    .toList();
            Program.await("orders from both", () -> forcedOrders(first) > 0 && forcedOrders(second) > 0);
            doomed.process().destroyForcibly().onExit().join();
            assertThat(sql.number("select count(*) from lot"))
                    .as("lots left at the kill")
                    .isPositive();

            noon.get(1).join();
            var seconds = new AtomicInteger();
            Program.await(
                    "the end",
                    () -> moveClock(second, seconds.incrementAndGet()).status() == 200
                            && sql.number("select count(*) from margin_call where status = 'OPEN'") == 0);
        }

        assertThat(sql.number("select count(*) from lot")).isZero();
        assertThat(sql.number("select sum(quantity) from practice_trade")).isEqualTo(contracts);
        assertThat(sql.number("select sum(quantity) from execution")).isEqualTo(contracts);
        assertThat(sql.number("select count(*) from liquidation")).isEqualTo(ACCOUNTS);
    }

    private Program serve() {
        return Program.sandbox(folder, TestDatabase.current().settings());
    }

    private static Api.Reply moveClock(Api server, int secondsAfterNoon) {
        return server.put(
                "/sandbox/clock", "{'now': '%s'}", tokyo(OverdueCrowd.NOON).plusSeconds(secondsAfterNoon));
    }

    private static double forcedOrders(Api server) {
        return server.send("GET", "/actuator/metrics/kitahama.orders.forced", new byte[0])
                .ok()
                .at("/measurements/0/value")
                .asDouble();
    }
}
