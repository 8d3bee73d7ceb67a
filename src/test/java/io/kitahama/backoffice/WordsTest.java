package io.kitahama.backoffice;

import static org.assertj.core.api.Assertions.assertThat;

import io.kitahama.backoffice.blocks.Words;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.core.io.support.PropertiesLoaderUtils;

class WordsTest {

    private static final Pattern WORD_IN_A_DESK =
            Pattern.compile("(?:Words\\.of|\\.column|\\bitem|\\bgroup)\\(\\s*\"([\\w.]*\\w)\"\\s*[,)]");
    private static final Pattern WORD_IN_A_TEMPLATE = Pattern.compile("#\\{(\\w+\\.[\\w.-]*\\w)[}(]");

    /** Some words show only in states that no other test reaches. */
    @Test
    void everyWordThatADeskUsesHasAMessage() throws IOException {
        assertThat(words("src/main/java/io/kitahama/backoffice", WORD_IN_A_DESK))
                .contains("dueAt")
                .filteredOn(word -> !isInBothLanguages(word))
                .isEmpty();
    }

    @Test
    void everyWordThatATemplateUsesHasAMessage() throws IOException {
        assertThat(words("templates/backoffice", WORD_IN_A_TEMPLATE))
                .contains("backoffice.dueAt")
                .filteredOn(word -> !isInBothLanguages(word))
                .isEmpty();
    }

    private static Set<String> words(String folder, Pattern word) throws IOException {
        Set<String> words = new TreeSet<>();
        try (Stream<Path> files = Files.walk(Path.of(folder))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                word.matcher(Files.readString(file)).results().forEach(found -> words.add(found.group(1)));
            }
        }
        return words;
    }

    /** Reads the files themselves, since a missing Japanese message would fall back to English. */
    private static boolean isInBothLanguages(String word) {
        String key = Words.of(word).key();
        String bundle = "messages/" + key.substring(0, key.indexOf('.'));
        try {
            return PropertiesLoaderUtils.loadAllProperties(bundle + ".properties")
                            .containsKey(key)
                    && PropertiesLoaderUtils.loadAllProperties(bundle + "_ja.properties")
                            .containsKey(key);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
