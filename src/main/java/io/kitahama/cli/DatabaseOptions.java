package io.kitahama.cli;

import io.kitahama.core.Refusal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** What every command with a database takes: a data folder, and Spring's settings as {@code --a.b=value}. */
final class DatabaseOptions {

    @Option(
            names = "--data",
            paramLabel = "DIR",
            description = "The folder of the embedded database, unless spring.datasource.url names a server.")
    private @Nullable Path folder;

    private @Nullable CommandSpec command;

    @Spec(Spec.Target.MIXEE)
    void mixInto(CommandSpec mixee) {
        mixee.parser().unmatchedArgumentsAllowed(true);
        command = mixee;
    }

    boolean namesFolder() {
        return folder != null;
    }

    Launch launch() {
        CommandSpec running = Objects.requireNonNull(command);
        List<String> settings = running.commandLine().getUnmatchedArguments();
        for (String setting : settings) {
            if (!setting.matches("(?s)--(spring|server|kitahama|management|logging)\\.[^=]+=.*")) {
                throw new Refusal("BAD_SETTING", "cli.start.unknown", setting);
            }
        }
        var program = (Kitahama) running.root().userObject();
        var launch = new Launch(List.copyOf(settings), program.additions());
        if (folder == null) {
            return launch;
        }
        String absolute = folder.toAbsolutePath().normalize().toString();
        // H2 would read what follows a semicolon as its own settings.
        if (absolute.contains(";") || Files.isRegularFile(folder)) {
            throw new Refusal("BAD_SETTING", "cli.start.folder", folder.toString());
        }
        return launch.with("kitahama.data", absolute);
    }
}
