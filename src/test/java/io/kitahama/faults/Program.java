package io.kitahama.faults;

import static org.assertj.core.api.Assertions.assertThat;

import io.kitahama.cli.Kitahama;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** A child process, with all that it prints in a file. */
record Program(Process process, Path log) implements AutoCloseable {

    static final Duration PATIENCE = Duration.ofMinutes(3);

    static Program start(Path folder, List<String> command) {
        try {
            Path log = Files.createTempFile(folder, "output", ".log");
            var builder = new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile());
            builder.environment().merge("PATH", ":/usr/sbin", String::concat);
            return new Program(builder.start(), log);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** {@code serve --sandbox} on a free port. */
    static Program sandbox(Path folder, List<String> options) {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-cp",
                System.getProperty("java.class.path"),
                Kitahama.class.getName(),
                "serve",
                "--sandbox",
                "--port=0"));
        command.addAll(options);
        return start(folder, command);
    }

    /** Waits until a server listens. */
    int port() {
        return Integer.parseInt(awaitOutput("listening on port (\\d+)\\R").group(1));
    }

    static void await(String what, BooleanSupplier condition) {
        Instant deadline = Instant.now().plus(PATIENCE);
        while (!condition.getAsBoolean()) {
            assertThat(Instant.now()).as("waiting for %s", what).isBefore(deadline);
            // InnoDB refreshes its tables of transactions only if they go unread for a tenth of a second.
            LockSupport.parkNanos(Duration.ofMillis(150).toNanos());
        }
    }

    /** Waits until it prints a match. */
    MatchResult awaitOutput(String pattern) {
        Pattern wanted = Pattern.compile(pattern);
        await(pattern, () -> !process.isAlive() || wanted.matcher(output()).find());
        return wanted.matcher(output()).results().findFirst().orElseThrow(() -> new AssertionError(output()));
    }

    int exitCode() {
        return process.onExit()
                .orTimeout(PATIENCE.toSeconds(), TimeUnit.SECONDS)
                .join()
                .exitValue();
    }

    void succeeds() {
        assertThat(exitCode()).as(this::output).isZero();
    }

    String output() {
        try {
            return new String(Files.readAllBytes(log), StandardCharsets.UTF_8);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** {@code kill -9}. */
    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
