package io.kitahama.cli.books;

import io.kitahama.cli.launch.DatabaseOptions;
import io.kitahama.cli.launch.Launch;
import io.kitahama.fix.StoredVenue;
import io.kitahama.platform.TradingVenue;
import java.util.Locale;
import org.springframework.context.ConfigurableApplicationContext;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = "change-venue", description = "Moves stopped books to the venue that the settings name.")
public final class ChangeVenueCommand implements Runnable {

    @Spec
    CommandSpec command;

    @Mixin
    DatabaseOptions database;

    @Option(names = "--to", required = true, paramLabel = "VENUE", description = "fix or practice.")
    TradingVenue.Kind venue;

    @Option(names = "--reason", required = true, paramLabel = "TEXT", description = "For the audit trail.")
    String reason;

    @Override
    public void run() {
        Launch launch = database.launch()
                .onExistingBooks()
                .with("kitahama.venue", venue.name().toLowerCase(Locale.ROOT));
        try (ConfigurableApplicationContext books = launch.start()) {
            command.commandLine()
                    .getErr()
                    .println(books.getBean(StoredVenue.class).change(reason));
        }
    }
}
