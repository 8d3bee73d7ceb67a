package io.kitahama.cli;

import io.kitahama.core.Refusal;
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

    static final int SUCCESS = 0;
    static final int FAILED_CHECK = 1;
    static final int BAD_INPUT = 2;

    private final ApplicationContextInitializer<GenericApplicationContext> additions;

    private Kitahama(ApplicationContextInitializer<GenericApplicationContext> additions) {
        this.additions = additions;
    }

    /** What the caller adds to the application that a command starts, such as a clock. */
    ApplicationContextInitializer<GenericApplicationContext> additions() {
        return additions;
    }

    public static void main(String[] arguments) {
        OutputStream out = new FileOutputStream(FileDescriptor.out);
        try {
            System.exit(run(out, System.err, arguments));
        } catch (OutOfMemoryError exhausted) {
            System.err.println(
                    "There is not enough memory for this input. Give Java more, as in java -Xmx4g -jar kitahama.jar.");
            System.exit(BAD_INPUT);
        }
    }

    /** Runs one command and returns its exit code. */
    public static int run(OutputStream out, OutputStream err, String... arguments) {
        return run(out, err, application -> {}, arguments);
    }

    static int run(
            OutputStream out,
            OutputStream err,
            ApplicationContextInitializer<GenericApplicationContext> additions,
            String... arguments) {
        CommandLine commands = new CommandLine(new Kitahama(additions))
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
        return BAD_INPUT;
    }

    private static int explainRefusal(Exception error, CommandLine command, ParseResult parsed) throws Exception {
        // Spring and parallel streams wrap what they catch.
        for (Throwable cause = error; cause != null; cause = cause.getCause()) {
            if (cause instanceof Refusal refusal) {
                command.getErr().println(refusal.getMessage());
                return BAD_INPUT;
            }
        }
        throw error;
    }

    static final class Version implements IVersionProvider {
        @Override
        public String[] getVersion() {
            String version = Kitahama.class.getPackage().getImplementationVersion();
            return new String[] {"kitahama " + Objects.requireNonNullElse(version, "(not packaged)")};
        }
    }
}
