package io.kitahama.cli.launch;

import io.kitahama.KitahamaApplication;
import io.kitahama.core.Refusal;
import io.kitahama.platform.EmbeddedRecovery;
import io.kitahama.platform.Purpose;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.WebApplicationType;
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

    private final List<String> springArguments;
    private final ApplicationContextInitializer<GenericApplicationContext> additions;
    private final Map<String, Object> settings = new HashMap<>();
    private boolean web;
    private boolean mustExist;
    private @Nullable Environment found;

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

    /** The settings that {@link #start} found, even if it then failed. */
    public Environment environment() {
        return Objects.requireNonNull(found);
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
        found = environment;
        environment.getPropertySources().addFirst(new MapPropertySource("command", settings));
        Production.check(environment);
        String url = environment.getRequiredProperty("spring.datasource.url");
        if (mustExist && url.startsWith("jdbc:h2:")) {
            with("spring.datasource.hikari.data-source-properties.IFEXISTS", "TRUE");
        }
        Path folder = Path.of(environment.getRequiredProperty("kitahama.data"));
        Path file = folder.resolve("kitahama.mv.db");
        boolean inFolder = url.equals(environment.getProperty("kitahama.embedded-url"));
        if (mustExist && inFolder && !Files.exists(file)) {
            throw new Refusal("NO_BOOKS", "cli.start.noBooks", folder.toString());
        }
        if (inFolder && url.startsWith("jdbc:h2:file:")) {
            EmbeddedRecovery.recover(file);
        }
    }
}
