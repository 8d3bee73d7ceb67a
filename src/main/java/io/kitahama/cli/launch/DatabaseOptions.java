package io.kitahama.cli.launch;

import io.kitahama.core.Refusal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContextInitializer;
import org.springframework.context.support.GenericApplicationContext;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** What every command with a database takes: a data folder, and Spring's settings as {@code --a.b=value}. */
public final class DatabaseOptions {

    @Option(
            names = "--data",
            paramLabel = "DIR",
            description = "The folder of the embedded database, unless spring.datasource.url names a server.")
    private @Nullable Path folder;

    private @Nullable CommandSpec command;
    private ApplicationContextInitializer<GenericApplicationContext> additions = application -> {};

    /** Makes commands as picocli does, with these additions to any application that they start. */
    public static CommandLine.IFactory adding(ApplicationContextInitializer<GenericApplicationContext> additions) {
        return new CommandLine.IFactory() {
            @Override
            public <T> T create(Class<T> type) throws Exception {
                T made = CommandLine.defaultFactory().create(type);
                if (made instanceof DatabaseOptions options) {
                    options.additions = additions;
                }
                return made;
            }
        };
    }

    @Spec(Spec.Target.MIXEE)
    void mixInto(CommandSpec mixee) {
        mixee.parser().unmatchedArgumentsAllowed(true);
        command = mixee;
    }

    public boolean namesFolder() {
        return folder != null;
    }

    public Launch launch() {
        List<String> settings = Objects.requireNonNull(command).commandLine().getUnmatchedArguments();
        for (String setting : settings) {
            if (!setting.matches("(?s)--(spring|server|kitahama|management|logging)\\.[^=]+=.*")) {
                throw new Refusal("BAD_SETTING", "cli.start.unknown", setting);
            }
        }

        var launch = new Launch(List.copyOf(settings), additions);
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
