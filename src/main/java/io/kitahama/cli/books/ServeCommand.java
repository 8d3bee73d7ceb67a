package io.kitahama.cli.books;

import io.kitahama.cli.launch.DatabaseOptions;
import io.kitahama.cli.launch.ExitCodes;
import io.kitahama.cli.launch.Launch;
import io.kitahama.core.Refusal;
import io.kitahama.platform.Purpose;
import io.kitahama.platform.Timeline;
import java.time.Clock;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ConfigurableApplicationContext;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = "serve", description = "Runs the server: the API, the portal, the back office and the schedules.")
public final class ServeCommand implements Callable<Integer> {

    @Spec
    CommandSpec command;

    @Mixin
    DatabaseOptions database;

    @Option(names = "--port", paramLabel = "PORT", description = "8080 by default; 0 takes any free port.")
    @Nullable
    Integer port;

    @Option(
            names = "--sandbox",
            description = "For testing a client: loopback only, a clock that stands still, and the /sandbox routes.")
    boolean sandbox;

    @Option(
            names = "--clock",
            paramLabel = "INSTANT",
            description = "Where the sandbox's clock starts, such as 2025-04-01T09:00:00+09:00. It never goes back.")
    @Nullable
    OffsetDateTime clock;

    @Override
    public Integer call() {
        ConfigurableApplicationContext server = launch().start();
        if (clock != null
                && clock.toInstant().isAfter(server.getBean(Clock.class).instant())) {
            server.getBean(Timeline.class).advanceTo(clock.toInstant());
        }
        String kind = sandbox ? "The Kitahama sandbox" : "Kitahama";
        command.commandLine().getErr().println(kind + " is listening on port " + Launch.port(server));
        Launch.awaitShutdown(server);
        return ExitCodes.SUCCESS;
    }

    private Launch launch() {
        Launch launch = database.launch().asServer();
        if (port != null) {
            launch.onPort(port);
        }
        if (!sandbox) {
            if (clock != null) {
                throw new Refusal("BAD_SETTING", "cli.serve.clock");
            }
            return launch.madeFor(Purpose.LIVE);
        }
        if (!database.namesFolder()) {
            launch.with("kitahama.data", "./kitahama-data/sandbox");
        }
        return launch.madeFor(Purpose.SANDBOX)
                .onLoopbackOnly()
                .startingAt(clock == null ? Instant.now() : clock.toInstant());
    }
}
