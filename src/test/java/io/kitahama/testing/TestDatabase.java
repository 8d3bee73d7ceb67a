package io.kitahama.testing;

import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.extension.ConditionEvaluationResult;
import org.junit.jupiter.api.extension.ExecutionCondition;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.testcontainers.DockerClientFactory;
import org.testcontainers.mysql.MySQLContainer;

/**
 * The database under test. The build runs the database tests twice: on H2, then on the server that
 * {@code KITAHAMA_TEST_DB_URL} names, or else on MySQL in Docker. The tests empty that database.
 */
public record TestDatabase(String url, String user, String password) {

    private static final String NAMED_URL = System.getenv("KITAHAMA_TEST_DB_URL");
    private static final String FIRST_FORK = "fork1";
    private static TestDatabase current;

    public static boolean isServer() {
        return "server".equals(System.getProperty("kitahama.test.database"));
    }

    public static synchronized TestDatabase current() {
        if (current == null) {
            current = isServer() ? server() : embedded();
        }
        return current;
    }

    private static TestDatabase embedded() {
        return new TestDatabase("jdbc:h2:mem:test;DB_CLOSE_DELAY=-1;${kitahama.h2-options}", "sa", "");
    }

    private static TestDatabase server() {
        if (NAMED_URL != null) {
            return new TestDatabase(
                    ofThisFork(NAMED_URL), setting("KITAHAMA_TEST_DB_USER"), setting("KITAHAMA_TEST_DB_PASSWORD"));
        }
        var mysql = new MySQLContainer("mysql:8.4");
        mysql.start();
        return new TestDatabase(mysql.getJdbcUrl(), mysql.getUsername(), mysql.getPassword());
    }

    /** Test processes that run side by side each need a database: the second one's name ends in {@code _fork2}. */
    private static String ofThisFork(String url) {
        String fork = System.getProperty("kitahama.test.fork", FIRST_FORK);
        return fork.equals(FIRST_FORK) ? url : beside(url, fork);
    }

    /** An empty database on the same server, whose name ends in that word. */
    public TestDatabase another(String ending) {
        var other = new TestDatabase(beside(url, ending), user, password);
        var jdbc = new JdbcTemplate(new DriverManagerDataSource(other.url, user, password));
        jdbc.execute("drop database `" + jdbc.queryForObject("select database()", String.class) + "`");
        return other;
    }

    /** What a command needs to use it. */
    public List<String> settings() {
        return List.of(
                "--spring.datasource.url=" + url,
                "--spring.datasource.username=" + user,
                "--spring.datasource.password=" + password);
    }

    private static String beside(String url, String ending) {
        String other = url.replaceFirst("(//[^/]+/[^?]+)", "$1_" + ending);
        return other + (other.contains("?") ? "&" : "?") + "createDatabaseIfNotExist=true";
    }

    private static String setting(String name) {
        return Objects.requireNonNullElse(System.getenv(name), "");
    }

    /** Skips the second run, saying so, where there is no server to run it on. */
    public static final class Available implements ExecutionCondition {
        @Override
        public ConditionEvaluationResult evaluateExecutionCondition(ExtensionContext context) {
            if (!isServer()
                    || NAMED_URL != null
                    || DockerClientFactory.instance().isDockerAvailable()) {
                return ConditionEvaluationResult.enabled("A database is at hand");
            }
            String reason = "no Docker, and KITAHAMA_TEST_DB_URL is not set";
            System.err.println("Skipped " + context.getDisplayName() + " on a database server: " + reason);
            return ConditionEvaluationResult.disabled(reason);
        }
    }
}
