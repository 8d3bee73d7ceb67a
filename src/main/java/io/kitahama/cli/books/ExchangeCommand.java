package io.kitahama.cli.books;

import io.kitahama.access.Actor;
import io.kitahama.cli.launch.DatabaseOptions;
import io.kitahama.cli.launch.ExitCodes;
import io.kitahama.cli.launch.Launch;
import io.kitahama.cli.launch.RulebookOption;
import io.kitahama.feeds.PriceFile;
import io.kitahama.market.MarketFiles;
import io.kitahama.platform.Purpose;
import io.kitahama.platform.Timeline;
import io.kitahama.practice.FixGateway;
import io.kitahama.rulebook.Rulebook;
import io.kitahama.tabular.InputFile;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ScheduledFuture;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.scheduling.concurrent.ThreadPoolTaskScheduler;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "exchange",
        description = "Serves the practice exchange as a FIX 4.4 acceptor.",
        showDefaultValues = true)
public final class ExchangeCommand implements Callable<Integer> {

    private static final Duration TICK = Duration.ofSeconds(1);

    @Spec
    CommandSpec command;

    @Mixin
    DatabaseOptions database;

    @Mixin
    RulebookOption rulebook;

    @Option(
            names = "--prices",
            required = true,
            paramLabel = "FILE",
            description = "Settlement prices to quote around.")
    Path prices;

    @Option(names = "--scan", required = true, paramLabel = "FILE", description = "That day's scan parameters.")
    Path scan;

    @Option(names = "--port", paramLabel = "PORT", description = "0 takes any free port.")
    int port = 9878;

    @Option(names = "--address", paramLabel = "ADDRESS", description = "Where to listen. It asks for no password.")
    String address = "127.0.0.1";

    @Option(
            names = "--clock",
            paramLabel = "INSTANT",
            description =
                    "Where its clock starts; by default at the opening after the prices' day. It never goes back.")
    @Nullable
    OffsetDateTime clock;

    @Option(names = "--comp-id", paramLabel = "ID", description = "The exchange's own name.")
    String exchange = "PRACTICE";

    @Option(names = "--member", paramLabel = "ID", description = "The member's name on the order session.")
    String member = "KITAHAMA";

    @Option(names = "--market-data", paramLabel = "ID", split = ",", description = "Its names for market data.")
    List<String> marketData = List.of("KITAHAMA-MD");

    @Override
    public Integer call() {
        Rulebook rules = rulebook.open();
        LocalDate day = PriceFile.read(InputFile.of(prices), rules).day();
        Instant start = clock == null ? rules.dayOpen(rules.calendar().next(day)) : clock.toInstant();
        ConfigurableApplicationContext running = launch().startingAt(start).start();
        try {
            MarketFiles files = running.getBean(MarketFiles.class);
            files.load(Actor.system(), MarketFiles.SCAN_PARAMETERS, day, InputFile.of(scan));
            files.load(Actor.system(), MarketFiles.SETTLEMENT_PRICES, day, InputFile.of(prices));
            serve(running, start);
        } catch (RuntimeException failure) {
            running.close();
            throw failure;
        }
        return ExitCodes.SUCCESS;
    }

    private Launch launch() {
        Launch launch = database.launch()
                .madeFor(Purpose.EXCHANGE)
                .onPort(port)
                .with("kitahama.rulebook", rulebook.nameOrPath)
                .with("kitahama.venue", "none")
                .with("kitahama.practice.gateway", true);
        return database.namesFolder() ? launch : launch.with("kitahama.data", "./kitahama-data/exchange");
    }

    /** Until a signal comes, the exchange's clock runs on at the speed of the real one. */
    private void serve(ConfigurableApplicationContext running, Instant wanted) {
        Timeline timeline = running.getBean(Timeline.class);
        Instant stored = running.getBean(Clock.class).instant();
        Instant start = wanted.isAfter(stored) ? wanted : stored;
        timeline.advanceTo(start);
        var names = new FixGateway.Names(exchange, member, marketData);
        int listening = running.getBean(FixGateway.class).open(address, port, names);
        command.commandLine()
                .getErr()
                .println("The practice exchange is listening on " + address + ":" + listening + ". Its time is "
                        + start);

        long began = System.nanoTime();
        var ticker = new ThreadPoolTaskScheduler();
        ticker.setDaemon(true);
        ticker.initialize();
        ScheduledFuture<?> ticking = ticker.scheduleWithFixedDelay(
                () -> timeline.advanceTo(start.plusNanos(System.nanoTime() - began)), TICK);
        Launch.awaitShutdown(running);
        ticking.cancel(false);
    }
}
