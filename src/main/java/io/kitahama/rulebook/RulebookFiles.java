package io.kitahama.rulebook;

import io.kitahama.core.BadFile;
import io.kitahama.core.Message;
import io.kitahama.rulebook.yaml.YamlDocument;
import io.kitahama.tabular.InputFile;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.CharBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;

/** Finds rulebook files: the two in the jar, each read once and only when asked for, and a broker's own. */
final class RulebookFiles {

    private static final Map<String, Rulebook> BUILT_IN = new ConcurrentHashMap<>();

    private RulebookFiles() {}

    static Rulebook builtIn(String name) {
        return BUILT_IN.computeIfAbsent(name, RulebookFiles::readResource);
    }

    private static Rulebook readResource(String name) {
        String file = name + ".yaml";
        try (InputStream content = Objects.requireNonNull(Rulebook.class.getResourceAsStream("/rulebooks/" + file))) {
            return Rulebook.parse(file, new String(content.readAllBytes(), StandardCharsets.UTF_8));
        } catch (IOException broken) {
            throw new UncheckedIOException(broken);
        }
    }

    static Rulebook load(Path file) {
        if (!Files.exists(file)) {
            throw new BadFile(file.toString(), Message.of("rulebook.file.missing"));
        }
        return Rulebook.parse(file.toString(), InputFile.of(file).readText(RulebookFiles::text));
    }

    /** Stops one character past the limit, which is enough for the text to be refused. */
    private static String text(Reader reader) throws IOException {
        CharBuffer text = CharBuffer.allocate(YamlDocument.MOST_CHARACTERS + 1);
        int read = 0;
        while (read >= 0 && text.hasRemaining()) {
            read = reader.read(text);
        }
        return text.flip().toString();
    }
}
