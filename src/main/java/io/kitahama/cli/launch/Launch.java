package io.kitahama.cli.launch;

import com.zaxxer.hikari.HikariDataSource;
import io.kitahama.KitahamaApplication;
import io.kitahama.core.Refusal;
import io.kitahama.platform.EmbeddedRecovery;
import io.kitahama.platform.ExistingBooks;
import io.kitahama.platform.Purpose;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.jdbc.autoconfigure.DataSourceProperties;
import org.springframework.boot.web.server.context.WebServerApplicationContext;
import org.springframework.context.ApplicationContextInitializer;
import org.springframework.context.ApplicationListener;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.event.ContextClosedEvent;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.Environment;
import org.springframework.core.env.MapPropertySource;

/** Starts the Spring application as one command needs it. What is set here outranks every other setting. */
public final class Launch {

    private static final int HIGHEST_PORT = 65_535;
    private static final String URL = "spring.datasource.url";
    private static final String ONLY_IF_FILE_EXISTS = "spring.datasource.hikari.data-source-properties.IFEXISTS";

    private final List<String> springArguments;
    private final ApplicationContextInitializer<GenericApplicationContext> additions;
    private final Map<String, Object> settings = new HashMap<>();
    private boolean web;
    private boolean mustExist;
    private @Nullable BiConsumer<Optional<ExistingBooks>, Environment> adjustment;

    Launch(List<String> springArguments, ApplicationContextInitializer<GenericApplicationContext> additions) {
        this.additions = additions;
        this.springArguments = springArguments;
    }

    public Launch with(String setting, Object value) {
        settings.put(setting, value);
        return this;
    }

    /** Refuses a database that was made for anything else. */
    public Launch madeFor(Purpose purpose) {
        return with("kitahama.purpose", purpose.name());
    }

    /** Where the simulated clock of a new database starts. */
    public Launch startingAt(Instant clock) {
        return with("kitahama.clock", clock.toString());
    }

    /** For a command that has nothing to do on empty books, where a mistyped folder must not pass for clean ones. */
    public Launch onExistingBooks() {
        mustExist = true;
        return with("kitahama.existing-books", true);
    }

    /** Lets the command change this launch by what the database holds, once the other settings are known. */
    public Launch adjustedTo(BiConsumer<Optional<ExistingBooks>, Environment> adjustment) {
        this.adjustment = adjustment;
        return this;
    }

    /** Leaves the database that the settings name alone. */
    public Launch onEmptyBooksInMemory() {
        mustExist = false;
        return disposable(true)
                .with(URL, "${kitahama.embedded-url}")
                .with(ONLY_IF_FILE_EXISTS, "FALSE")
                .with("kitahama.existing-books", false);
    }

    /** For a command that can send orders: its venue must be that of the books. */
    public Launch trading() {
        return with("kitahama.trading", true);
    }

    /** For generated books, which can be made again: H2 may delay its writes, or make none. */
    public Launch disposable(boolean inMemory) {
        if (inMemory) {
            with("kitahama.embedded-url", "jdbc:h2:mem:" + UUID.randomUUID() + ";${kitahama.h2-options}");
        }
        return with("kitahama.h2-write-delay", Duration.ofSeconds(1).toMillis());
    }

    /** With the web server, the outboxes and the schedules. */
    public Launch asServer() {
        web = true;
        return trading().with("kitahama.background", true);
    }

    public Launch onPort(int port) {
        if (port < 0 || port > HIGHEST_PORT) {
            throw new Refusal("BAD_SETTING", "cli.start.portRange", Integer.toString(HIGHEST_PORT));
        }
        return with("server.port", port);
    }

    public Launch onLoopbackOnly() {
        return with("server.address", "127.0.0.1");
    }

    public ConfigurableApplicationContext start() {
        var application = new SpringApplication(KitahamaApplication.class);
        application.setWebApplicationType(web ? WebApplicationType.SERVLET : WebApplicationType.NONE);
        application.setLazyInitialization(!web);
        application.setDefaultProperties(StartFailures.QUIET_LOGS);
        application.addInitializers(context -> prepare(context.getEnvironment()), additions);
        try {
            return application.run(springArguments.toArray(String[]::new));
        } catch (RuntimeException failure) {
            throw StartFailures.explain(failure);
        }
    }

    public static int port(ConfigurableApplicationContext server) {
        var webServer = ((WebServerApplicationContext) server).getWebServer();
        return webServer == null ? 0 : webServer.getPort();
    }

    /** Returns once a signal has begun to shut the server down. */
    public static void awaitShutdown(ConfigurableApplicationContext server) {
        var closing = new CompletableFuture<ContextClosedEvent>();
        server.addApplicationListener(new ApplicationListener<ContextClosedEvent>() {
            @Override
            public void onApplicationEvent(ContextClosedEvent event) {
                closing.complete(event);
            }
        });
        if (server.isActive()) {
            closing.join();
        }
    }

    private void prepare(ConfigurableEnvironment environment) {
        environment.getPropertySources().addFirst(new MapPropertySource("command", settings));
        Production.check(environment);
        String url = environment.getRequiredProperty(URL);
        if (mustExist && url.startsWith("jdbc:h2:")) {
            with(ONLY_IF_FILE_EXISTS, "TRUE");
        }
        Path folder = Path.of(environment.getRequiredProperty("kitahama.data"));
        Path file = folder.resolve("kitahama.mv.db");
        boolean inFolder = url.equals(environment.getProperty("kitahama.embedded-url"));
        if (inFolder && url.startsWith("jdbc:h2:file:")) {
            EmbeddedRecovery.recover(file);
        }
        boolean noFile = inFolder && !Files.exists(file);
        if (adjustment != null) {
            adjustment.accept(noFile ? Optional.empty() : readBooks(Binder.get(environment)), environment);
        }
        if (mustExist && noFile) {
            throw new Refusal("NO_BOOKS", "cli.start.noBooks", folder.toString());
        }
    }

    /** Connects as the application will, with the pool's settings for TLS and timeouts. */
    private static Optional<ExistingBooks> readBooks(Binder settings) {
        try (HikariDataSource pool = settings.bindOrCreate("spring.datasource", DataSourceProperties.class)
                .initializeDataSourceBuilder()
                .type(HikariDataSource.class)
                .build()) {
            settings.bind("spring.datasource.hikari", Bindable.ofInstance(pool));
            return ExistingBooks.in(pool);
        }
    }
}
