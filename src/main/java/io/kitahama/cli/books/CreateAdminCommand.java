package io.kitahama.cli.books;

import io.kitahama.access.Identity;
import io.kitahama.access.Role;
import io.kitahama.access.User;
import io.kitahama.access.Users;
import io.kitahama.cli.launch.DatabaseOptions;
import io.kitahama.cli.launch.ExitCodes;
import io.kitahama.core.Refusal;
import io.kitahama.tabular.CsvOutput;
import java.io.BufferedReader;
import java.io.Console;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ConfigurableApplicationContext;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "create-admin",
        description = "Creates an administrator. Asks for the password, or reads it from standard input.")
public final class CreateAdminCommand implements Callable<Integer> {

    @Spec
    CommandSpec command;

    @Mixin
    DatabaseOptions database;

    @Option(names = "--login", required = true, paramLabel = "LOGIN", description = "What they log in with.")
    String login;

    @Option(
            names = "--name",
            paramLabel = "NAME",
            description = "As the audit trail shows it. The default is the login.")
    @Nullable
    String name;

    @Option(names = "--email", paramLabel = "ADDRESS", description = "Where a link to reset the password goes.")
    @Nullable
    String email;

    @Override
    public Integer call() throws IOException {
        var identity = new Identity(Objects.requireNonNullElse(name, login), email, Locale.ENGLISH);
        String password = password().orElseThrow(() -> new Refusal("INVALID_PASSWORD", "access.password.none"));
        try (ConfigurableApplicationContext books = database.launch().start()) {
            Users users = books.getBean(Users.class);
            User created = users.of(users.addStaff(login, identity, Set.of(Role.ADMINISTRATION), password));
            try (CsvOutput csv = CsvOutput.forPrograms(command.commandLine().getOut(), "id", "login")) {
                csv.row(created.id(), created.login());
            }
        }
        return ExitCodes.SUCCESS;
    }

    /** Never a flag, which the shell's history and the process list would show. */
    private static Optional<String> password() throws IOException {
        Optional<Console> terminal = Optional.ofNullable(System.console());
        if (terminal.isPresent()) {
            return Optional.ofNullable(terminal.get().readPassword("Password: "))
                    .map(String::new);
        }
        return Optional.ofNullable(
                new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8)).readLine());
    }
}
