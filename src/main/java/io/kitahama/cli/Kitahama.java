package io.kitahama.cli;

import io.kitahama.cli.books.AuditCommand;
import io.kitahama.cli.books.ChangeVenueCommand;
import io.kitahama.cli.books.CreateAdminCommand;
import io.kitahama.cli.books.DemoCommand;
import io.kitahama.cli.books.ExchangeCommand;
import io.kitahama.cli.books.ImportCommand;
import io.kitahama.cli.books.NightlyCommand;
import io.kitahama.cli.books.ReplayCommand;
import io.kitahama.cli.books.ServeCommand;
import io.kitahama.cli.launch.DatabaseOptions;
import io.kitahama.cli.launch.ExitCodes;
import io.kitahama.cli.offline.AssignCommand;
import io.kitahama.cli.offline.BacktestCommand;
import io.kitahama.cli.offline.MarginCommand;
import io.kitahama.cli.offline.SeriesCommand;
import io.kitahama.cli.offline.VerifyDrawCommand;
import io.kitahama.core.Refusal;
import io.kitahama.platform.Failures;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import org.springframework.context.ApplicationContextInitializer;
import org.springframework.context.support.GenericApplicationContext;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;

/** The entry point. Results go to standard output as UTF-8; logs, progress and errors to standard error. */
@Command(
        name = "kitahama",
        description = "The back end of a retail broker's futures and options accounts.",
        mixinStandardHelpOptions = true,
        versionProvider = Kitahama.Version.class,
        scope = ScopeType.INHERIT,
        subcommands = {
            AssignCommand.class,
            BacktestCommand.class,
            ExchangeCommand.class,
            MarginCommand.class,
            NightlyCommand.class,
            SeriesCommand.class,
            VerifyDrawCommand.class,
            DemoCommand.class,
            ReplayCommand.class,
            ServeCommand.class,
            AuditCommand.class,
            ImportCommand.class,
            ChangeVenueCommand.class,
            CreateAdminCommand.class,
            CommandLine.HelpCommand.class,
        })
public final class Kitahama {

    private Kitahama() {}

    public static void main(String[] arguments) {
        OutputStream out = new FileOutputStream(FileDescriptor.out);
        try {
            System.exit(run(out, System.err, arguments));
        } catch (OutOfMemoryError exhausted) {
            System.err.println(
                    "There is not enough memory for this input. Give Java more, as in java -Xmx4g -jar kitahama.jar.");
            System.exit(ExitCodes.BAD_INPUT);
        }
    }

    /** Runs one command and returns its exit code. */
    public static int run(OutputStream out, OutputStream err, String... arguments) {
        return run(out, err, application -> {}, arguments);
    }

    /** With the caller's additions to the application that a command starts, such as a clock. */
    static int run(
            OutputStream out,
            OutputStream err,
            ApplicationContextInitializer<GenericApplicationContext> additions,
            String... arguments) {
        CommandLine commands = new CommandLine(new Kitahama(), DatabaseOptions.adding(additions))
                .setOut(utf8(out))
                .setErr(utf8(err))
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setParameterExceptionHandler((error, given) -> explainUsage(error))
                .setExecutionExceptionHandler(Kitahama::explainRefusal);
        int exitCode = commands.execute(arguments);
        commands.getOut().flush();
        commands.getErr().flush();
        return exitCode;
    }

    private static PrintWriter utf8(OutputStream stream) {
        return new PrintWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8), true);
    }

    private static int explainUsage(ParameterException error) {
        CommandLine command = error.getCommandLine();
        String name = command.getCommandSpec().qualifiedName();
        command.getErr().println(error.getMessage() + " (see '" + name + " --help')");
        return ExitCodes.BAD_INPUT;
    }

    private static int explainRefusal(Exception error, CommandLine command, ParseResult parsed) throws Exception {
        // Spring and parallel streams wrap what they catch.
        Refusal refusal = Failures.cause(error, Refusal.class).orElseThrow(() -> error);
        command.getErr().println(refusal.getMessage());
        return ExitCodes.BAD_INPUT;
    }

    static final class Version implements IVersionProvider {
        @Override
        public String[] getVersion() {
            String version = Kitahama.class.getPackage().getImplementationVersion();
            return new String[] {"kitahama " + Objects.requireNonNullElse(version, "(not packaged)")};
        }
    }
}
