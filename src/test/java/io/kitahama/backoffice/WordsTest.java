package io.kitahama.backoffice;

import static org.assertj.core.api.Assertions.assertThat;

import io.kitahama.backoffice.blocks.Words;
import io.kitahama.core.Message;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class WordsTest {

    private static final Pattern WORD_IN_A_DESK = Pattern.compile(
            "(?:(?:Words|Action|Listing)\\.(?:of|excerpt|forApproval)\\(|Notes\\.\\w+\\(\\s*[\\w.]+,|(?:Field|by)\\.\\w+\\("
                    + "|\\.(?:titled|column|prose|and|total|to|hint|labelled|advising)\\()\\s*\"([\\w.]*\\w)\"\\s*[,)]");

    /** Some words show only in states that no other test reaches. */
    @Test
    void everyWordThatADeskUsesHasAMessage() throws IOException {
        List<String> words = new ArrayList<>();
        try (Stream<Path> files = Files.walk(Path.of("src/main/java/io/kitahama/backoffice"))) {
            for (Path desk : files.filter(Files::isRegularFile).toList()) {
                WORD_IN_A_DESK.matcher(Files.readString(desk)).results().forEach(found -> words.add(found.group(1)));
            }
        }

        assertThat(words)
                .contains("dueAt")
                .filteredOn(word ->
                        Message.pattern(Words.of(word).key(), Locale.ENGLISH).isEmpty())
                .isEmpty();
    }
}
