package io.kitahama.testing;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Assumptions;

/**
 * Real exchange files, which are not ours to ship. They lie in the folder that {@code KITAHAMA_TEST_EXCHANGE_FILES}
 * names, or else in {@code ../shared/data}.
 */
public final class SharedData {

    private static final String SETTING = "KITAHAMA_TEST_EXCHANGE_FILES";
    private static final Path FOLDER = Path.of(System.getenv().getOrDefault(SETTING, "../shared/data"));

    private SharedData() {}

    /** The file or folder, or skips the test, saying so, where it is missing. */
    public static Path path(String relative) {
        Path path = FOLDER.resolve(relative);
        if (!Files.exists(path)) {
            String reason = path + " is missing. " + SETTING + " names the folder of the exchange's files";
            System.err.println("Skipped: " + reason);
            Assumptions.abort(reason);
        }
        return path;
    }
}
