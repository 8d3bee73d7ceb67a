package io.kitahama.cli.launch;

import io.kitahama.core.Message;
import io.kitahama.core.Refusal;
import io.kitahama.fix.VenueDemands;
import io.kitahama.notices.MailReadiness;
import io.kitahama.platform.PrivateLines;
import io.kitahama.platform.Purpose;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.springframework.boot.context.properties.bind.BindException;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.core.env.Environment;

/** What the {@code production} profile demands. It reads only settings, and names all that is missing at once. */
public final class Production {

    private static final Pattern TLS_MODE_IN_URL = Pattern.compile("[?&,(]sslMode=([^&,)]*)");

    private Production() {}

    public static boolean applies(Environment environment) {
        return environment.matchesProfiles("production");
    }

    static void check(Environment environment) {
        if (!applies(environment)) {
            return;
        }
        Binder settings = Binder.get(environment);
        List<Function<Binder, List<Message>>> demands = List.of(
                Production::lacksOfPurpose,
                Production::lacksOfDatabase,
                VenueDemands::lacksForProduction,
                MailReadiness::lacksForProduction);
        demands.stream()
                .flatMap(demand -> lacks(demand, settings).stream())
                .map(lack -> Message.of("cli.production.item", lack))
                .reduce((earlier, next) -> Message.of("cli.production.items", earlier, next))
                .ifPresent(list -> {
                    throw new Refusal("NOT_READY", "cli.production.lacks", list);
                });
    }

    /** A setting that cannot be read is one more line of the list. */
    private static List<Message> lacks(Function<Binder, List<Message>> demand, Binder settings) {
        try {
            return demand.apply(settings);
        } catch (BindException | Refusal unusable) {
            return List.of(((Refusal) StartFailures.explain(unusable)).reason());
        }
    }

    private static List<Message> lacksOfPurpose(Binder settings) {
        Purpose purpose = settings.bind("kitahama.purpose", Purpose.class).orElse(Purpose.LIVE);
        return purpose == Purpose.LIVE ? List.of() : List.of(Message.of("cli.production.purpose"));
    }

    private static List<Message> lacksOfDatabase(Binder settings) {
        List<Message> lacks = new ArrayList<>();
        String url = settings.bind("spring.datasource.url", String.class).orElse("");
        if (!url.startsWith("jdbc:mysql:")) {
            lacks.add(Message.of("cli.production.database"));
        }
        if (!PrivateLines.of(settings).database() && !verifiesTls(url, settings)) {
            lacks.add(Message.of("cli.production.databaseTls"));
        }
        return lacks;
    }

    /** Connector/J takes the mode from the address, from each host in it, and from the pool. None may be weaker. */
    private static boolean verifiesTls(String url, Binder settings) {
        Map<String, String> driver = settings.bind(
                        "spring.datasource.hikari.data-source-properties", Bindable.mapOf(String.class, String.class))
                .orElse(Map.of());
        List<String> modes = Stream.concat(
                        TLS_MODE_IN_URL.matcher(url).results().map(mode -> mode.group(1)),
                        Stream.ofNullable(driver.get("sslMode")))
                .toList();
        boolean setForAllHosts =
                driver.containsKey("sslMode") || url.contains("?sslMode=") || url.contains("&sslMode=");
        return setForAllHosts && modes.stream().allMatch("VERIFY_IDENTITY"::equalsIgnoreCase);
    }
}
