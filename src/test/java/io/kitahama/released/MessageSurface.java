package io.kitahama.released;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.MessageFormat;
import java.util.Properties;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * The message keys that the books may hold, in notices, alerts and the audit trail. A stored message keeps its
 * arguments, so its pattern may come to use fewer of them, but never more.
 */
final class MessageSurface {

    private static final Path BUNDLES = Path.of("src/main/resources/messages");

    /** Their words are only shown. */
    private static final String NEVER_STORED = "(api|backoffice|cli|portal|simulation|web)\\..*";

    private MessageSurface() {}

    /** Each key with the fewest arguments that it needs in both languages. */
    static SortedMap<String, Integer> arguments() throws IOException {
        SortedMap<String, Integer> needed = new TreeMap<>();
        try (Stream<Path> files = Files.list(BUNDLES)) {
            for (Path file : files.toList()) {
                Properties bundle = read(file);
                bundle.stringPropertyNames().stream()
                        .filter(key -> !key.matches(NEVER_STORED))
                        .forEach(key -> needed.merge(
                                key,
                                new MessageFormat(bundle.getProperty(key)).getFormatsByArgumentIndex().length,
                                Math::max));
            }
        }
        return needed;
    }

    private static Properties read(Path file) throws IOException {
        try (Reader text = Files.newBufferedReader(file)) {
            var bundle = new Properties();
            bundle.load(text);
            return bundle;
        }
    }
}
