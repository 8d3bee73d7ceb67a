package io.kitahama;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The manual's links lead somewhere, and the classes that it names exist. */
class ManualTest {

    private static final Pattern LINK = Pattern.compile("\\]\\((?!https?:)([^)#]*)#?([^)]*)\\)");
    private static final Pattern HEADING = Pattern.compile("(?m)^#+ (.*)");
    private static final Pattern CLASS = Pattern.compile("`@?(?:[a-z]+\\.)*([A-Z][a-z]\\w*)(?:\\.(\\w+))?`");

    @Test
    void everyLinkLeadsToAFileAndAHeading() throws IOException {
        List<Path> pages = new ArrayList<>(files("docs", ".md"));
        pages.add(Path.of("README.md"));
        for (Path page : pages) {
            for (MatchResult link :
                    LINK.matcher(Files.readString(page)).results().toList()) {
                Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
                assertThat(target).as("a link in " + page).exists();
                if (!link.group(2).isEmpty()) {
                    assertThat(anchors(target))
                            .as("a link in " + page + " to " + target)
                            .contains(link.group(2));
                }
            }
        }
    }

    @Test
    void theArchitectureNamesOnlyWhatTheCodeHas() throws IOException {
        var code = new StringBuilder();
        for (Path file : files("src", ".java")) {
            code.append(Files.readString(file));
        }
        Set<String> words = Set.copyOf(List.of(code.toString().split("\\W+", -1)));

        List<String> named = CLASS.matcher(Files.readString(Path.of("docs/architecture.md")))
                .results()
                .flatMap(name -> Stream.of(name.group(1), name.group(2)))
                .filter(Objects::nonNull)
                .toList();

        assertThat(named)
                .contains("Orders")
                .filteredOn(name -> !words.contains(name))
                .isEmpty();
    }

    private static List<String> anchors(Path page) throws IOException {
        return HEADING.matcher(Files.readString(page))
                .results()
                .map(heading -> heading.group(1)
                        .toLowerCase(Locale.ROOT)
                        .replaceAll("[^\\w -]", "")
                        .replace(' ', '-'))
                .toList();
    }

    private static List<Path> files(String folder, String ending) throws IOException {
        try (Stream<Path> all = Files.walk(Path.of(folder))) {
            return all.filter(file -> file.toString().endsWith(ending)).toList();
        }
    }
}
