package io.kitahama.cli.books;

import io.kitahama.cli.launch.DatabaseOptions;
import io.kitahama.cli.launch.ExitCodes;
import io.kitahama.cli.launch.Launch;
import io.kitahama.platform.Purpose;
import io.kitahama.simulation.Demo;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
import org.springframework.context.ConfigurableApplicationContext;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = "demo", description = "Serves a generated market and customers with a past, and prints the logins.")
public final class DemoCommand implements Callable<Integer> {

    private static final String WELCOME = """

            The Kitahama demo is running. Its customers and prices are generated.

              Portal       %1$s/portal
                           %2$s (a margin call, a spread and a past draw), or %3$s (yet to apply)
              Back office  %1$s/backoffice
                           %4$s (one asks, the other approves)
              Password     %5$s

              API          %1$s/api-docs.html
                           curl -H 'Authorization: Bearer %6$s' %1$s/api/v1/buying-power

            Ctrl-C stops it.""";

    @Spec
    CommandSpec command;

    @Mixin
    DatabaseOptions database;

    @Option(names = "--port", paramLabel = "PORT", description = "8080 by default; 0 takes any free port.")
    int port = 8080;

    @Option(
            names = "--address",
            paramLabel = "IP",
            description = "Where to listen; 127.0.0.1 by default, as the demo's password is no secret.")
    String address = "127.0.0.1";

    @Override
    public Integer call() {
        try (ConfigurableApplicationContext server = database.launch()
                .madeFor(Purpose.DEMO)
                .startingAt(Demo.start())
                .disposable(!database.namesFolder())
                .asServer()
                .onPort(port)
                .with("server.address", address)
                .start()) {
            PrintWriter err = command.commandLine().getErr();
            Demo demo = server.getBean(Demo.class);
            demo.open(day -> err.println("Generated trading day " + day.tradingDay()));
            String site = "http://localhost:" + Launch.port(server);
            String staff = String.join(" or ", Demo.STAFF);
            command.commandLine()
                    .getOut()
                    .println(WELCOME.formatted(
                            site, Demo.CUSTOMER, Demo.NEWCOMER, staff, Demo.PASSWORD, demo.token(Demo.CUSTOMER)));
            Launch.awaitShutdown(server);
        }
        return ExitCodes.SUCCESS;
    }
}
