package io.kitahama;

import static org.assertj.core.api.Assertions.assertThat;

import io.kitahama.access.Role;
import io.kitahama.testing.Api;
import io.kitahama.testing.BrokerTest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** What the files in {@code ops} rely on. */
class OperationTest extends BrokerTest {

    @Test
    void theProbesNeedNoLogin() {
        for (String probe : List.of("", "/liveness", "/readiness")) {
            assertThat(get(people().anonymous(), "/actuator/health" + probe)
                            .ok()
                            .get("status")
                            .asString())
                    .isEqualTo("UP");
        }
    }

    @Test
    void everyMetricThatAnAlertNamesIsPublished() throws IOException {
        String published = get(people().api(people().staff(Role.AUDIT)), "/actuator/prometheus")
                .text();

        List<String> named = Pattern.compile("kitahama_\\w+")
                .matcher(Files.readString(Path.of("ops/alerts.yaml")))
                .results()
                .map(MatchResult::group)
                // These exist only with the FIX venue, where FixAlertsTest looks for them.
                .filter(metric -> !metric.startsWith("kitahama_fix_"))
                .toList();

        assertThat(named)
                .isNotEmpty()
                .allSatisfy(metric -> assertThat(published).containsPattern("(?m)^" + metric + "[ {]"));
    }

    private static Api.Reply get(Api caller, String path) {
        return caller.send("GET", path, new byte[0]);
    }
}
