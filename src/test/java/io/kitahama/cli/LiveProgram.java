package io.kitahama.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.kitahama.cli.launch.Launch;
import io.kitahama.platform.WallClock;
import io.kitahama.testing.CommandRun;
import io.kitahama.testing.TestSql;
import java.io.ByteArrayOutputStream;
import java.time.Clock;
import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.springframework.boot.context.event.ApplicationReadyEvent;
import org.springframework.context.ApplicationContextInitializer;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.support.GenericApplicationContext;

/**
 * The real commands on live books, in this process, on a clock that the test supplies. Logins, mail retries and the
 * pauses between rounds stay on real time.
 */
public final class LiveProgram {

    private final Clock clock;
    private final boolean leasesFollowClock;

    private LiveProgram(Clock clock, boolean leasesFollowClock) {
        this.clock = clock;
        this.leasesFollowClock = leasesFollowClock;
    }

    /** Schedules, deadlines and leases follow the clock. A leap ends every lease, so the FIX session may change hands. */
    public static LiveProgram on(Clock clock) {
        return new LiveProgram(clock, true);
    }

    /** With the product's own leases, by the database's clock, which no leap disturbs. */
    public LiveProgram withRealLeases() {
        return new LiveProgram(clock, false);
    }

    /** A command that ends, such as {@code import}. */
    public CommandRun run(Object... arguments) {
        return run(this::supplyClock, Arrays.stream(arguments));
    }

    /** Runs {@code serve} on a free port of loopback, until the context that this returns is closed. */
    public ConfigurableApplicationContext serve(Object... settings) {
        var ready = new CompletableFuture<ConfigurableApplicationContext>();
        ApplicationContextInitializer<GenericApplicationContext> additions = application -> {
            supplyClock(application);
            application.addApplicationListener(event -> {
                if (event instanceof ApplicationReadyEvent started) {
                    ready.complete(started.getApplicationContext());
                }
            });
        };
        Stream<Object> arguments =
                Stream.concat(Stream.of("serve", "--port=0", "--server.address=127.0.0.1"), Arrays.stream(settings));
        var server = new Thread(
                () -> ready.completeExceptionally(
                        new AssertionError(run(additions, arguments).err())),
                "serve");
        server.setUncaughtExceptionHandler((thread, failure) -> ready.completeExceptionally(failure));
        server.start();
        return ready.join();
    }

    public static int port(ConfigurableApplicationContext server) {
        return Launch.port(server);
    }

    private static CommandRun run(
            ApplicationContextInitializer<GenericApplicationContext> additions, Stream<Object> arguments) {
        var out = new ByteArrayOutputStream();
        var err = new ByteArrayOutputStream();
        int exitCode =
                Kitahama.run(out, err, additions, arguments.map(String::valueOf).toArray(String[]::new));
        return new CommandRun(exitCode, out.toString(UTF_8), err.toString(UTF_8));
    }

    private void supplyClock(GenericApplicationContext application) {
        application.registerBean(WallClock.class, () -> new WallClock(clock));
        if (leasesFollowClock) {
            application.registerBean(
                    ClockedLeases.class,
                    () -> new ClockedLeases(new TestSql(application), clock),
                    definition -> definition.setPrimary(true));
        }
    }
}
