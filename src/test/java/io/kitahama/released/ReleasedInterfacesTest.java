package io.kitahama.released;

import static org.assertj.core.api.Assertions.assertThat;

import io.kitahama.access.Actor;
import io.kitahama.cli.Kitahama;
import io.kitahama.core.AccountId;
import io.kitahama.core.Effect;
import io.kitahama.testing.BadDay;
import io.kitahama.testing.BrokerTest;
import io.kitahama.testing.CommandRun;
import io.kitahama.testing.TestOrders;
import io.kitahama.testing.TestTrades;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;
import picocli.CommandLine;
import tools.jackson.databind.JsonNode;

/**
 * A program written against a release keeps working, and what a release stored can still be put into words.
 *
 * <p>Each run writes all that there is now to {@code target/released}. A release copies that over
 * {@code src/test/resources/released}.
 */
class ReleasedInterfacesTest extends BrokerTest {

    @Test
    void noRouteFieldConstantOrFlagHasGone() throws IOException {
        SortedSet<String> now = new ApiSurface(openApi()).lines();
        commands()
                .forEach((name, command) -> command.getCommandSpec().options().stream()
                        .flatMap(option -> Arrays.stream(option.names()))
                        .forEach(flag -> now.add("command " + name + " " + flag)));

        assertThat(gone("interfaces.txt", now)).isEmpty();
    }

    @Test
    void noPageOrFormFieldHasGone() throws IOException {
        AccountId inCall = BadDay.play(context, people());
        AccountId trader = new TestTrades(context).fund(people().customer(2_000_000), 1_000_000);
        new TestOrders(context).place(trader, TestOrders.limit(Effect.OPEN, 1, "NK225MF:2025-06", "28000"));

        SortedSet<String> now = new PageSurface(
                        context.getBean("requestMappingHandlerMapping", RequestMappingHandlerMapping.class))
                .walk(people().visitor(), "/login", "/password/forgot", "/password/reset")
                .walk(people().visitor(people().staff()), "/backoffice", "/backoffice/customers/" + inCall)
                .walk(people().visitor(new Actor.Customer(inCall)), "/portal")
                .walk(people().visitor(new Actor.Customer(trader)), "/portal")
                .walk(people().visitor(new Actor.Customer(people().registered(0))), "/portal")
                .lines();

        assertThat(gone("pages.txt", now)).isEmpty();
    }

    @Test
    void noPublicTypeOrMemberHasGone() throws IOException {
        SortedSet<String> now = JavaSurface.lines();

        assertThat(gone("java.txt", now)).isEmpty();
    }

    @Test
    void noStoredMessageHasLostItsWordsOrNeedsMoreArguments() throws IOException {
        SortedMap<String, Integer> now = MessageSurface.arguments();
        List<String> lines = now.entrySet().stream().map(Object::toString).toList();

        assertThat(released("messages.txt", lines)).allSatisfy(line -> {
            String[] keyAndCount = line.split("=", 2);
            assertThat(now.get(keyAndCount[0])).as(line).isLessThanOrEqualTo(Integer.valueOf(keyAndCount[1]));
        });
    }

    @Test
    void everyCommandHasHelpAndAVersion() {
        for (String name : commands().keySet()) {
            assertThat(CommandRun.of(name, "--help").out()).contains("Usage: kitahama " + name);
            assertThat(CommandRun.of(name, "--version").out()).startsWith("kitahama ");
        }
    }

    private static List<String> gone(String file, Set<String> now) throws IOException {
        return released(file, now).stream().filter(line -> !now.contains(line)).toList();
    }

    /** Gives the last release's lines, and leaves today's for the next. */
    private static List<String> released(String file, Collection<String> now) throws IOException {
        Files.write(Files.createDirectories(Path.of("target/released")).resolve(file), now);
        List<String> lines = Files.readAllLines(StoredBooksMaker.FOLDER.resolve(file));
        assertThat(lines).isNotEmpty();
        return lines;
    }

    private JsonNode openApi() {
        return people().anonymous().send("GET", "/v3/api-docs", new byte[0]).ok();
    }

    private static Map<String, CommandLine> commands() {
        Map<String, CommandLine> commands = new TreeMap<>(new CommandLine(Kitahama.class).getSubcommands());
        commands.remove("help");
        return commands;
    }
}
