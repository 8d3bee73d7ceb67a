package io.kitahama.fix;

import static org.assertj.core.api.Assertions.assertThat;

import io.kitahama.access.Role;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class FixAlertsTest extends FixTest {

    @Test
    void everyMetricThatAnAlertNamesIsPublishedWithTheFixVenue() throws IOException {
        String published = people().api(people().staff(Role.AUDIT))
                .send("GET", "/actuator/prometheus", new byte[0])
                .text();

        assertThat(Pattern.compile("kitahama_\\w+")
                        .matcher(Files.readString(Path.of("ops/alerts.yaml")))
                        .results()
                        .map(MatchResult::group))
                .contains("kitahama_fix_logged_on")
                .allSatisfy(metric -> assertThat(published).containsPattern("(?m)^" + metric + "[ {]"));
    }
}
