package io.kitahama.cli.launch;

import io.kitahama.core.Refusal;
import java.sql.SQLException;
import java.util.Map;
import java.util.Objects;
import org.springframework.boot.context.properties.bind.BindException;
import org.springframework.boot.web.server.PortInUseException;
import org.springframework.core.NestedExceptionUtils;

/** Turns the usual reasons why the application cannot start into one plain message. */
final class StartFailures {

    /** These would print the same failure first, with its stack trace. */
    static final Map<String, Object> QUIET_LOGS = Map.of(
            "logging.level.org.springframework.boot.SpringApplication", "off",
            "logging.level.org.springframework.boot.diagnostics", "off",
            "logging.level.org.springframework.boot.tomcat", "off",
            "logging.level.org.springframework.boot.web.server.servlet.context", "off",
            "logging.level.org.springframework.context.annotation", "off");

    private static final int H2_FILE_IN_USE = 90_020;

    private StartFailures() {}

    static RuntimeException explain(RuntimeException failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof Refusal refusal) {
                return refusal;
            }
            if (cause instanceof PortInUseException taken) {
                return new Refusal("PORT_IN_USE", "cli.start.port", Integer.toString(taken.getPort()));
            }
            if (cause instanceof BindException setting) {
                return new Refusal(
                        "BAD_SETTING", "cli.start.setting", setting.getName().toString(), reason(setting));
            }
            if (cause instanceof SQLException database) {
                return database.getErrorCode() == H2_FILE_IN_USE
                        ? new Refusal("DATABASE_IN_USE", "cli.start.inUse")
                        : new Refusal("NO_DATABASE", "cli.start.database", reason(database));
            }
        }
        return failure;
    }

    private static String reason(Throwable failure) {
        String message = NestedExceptionUtils.getMostSpecificCause(failure).getMessage();
        return Objects.requireNonNullElse(message, "").lines().findFirst().orElse("");
    }
}
