package io.kitahama.cli.launch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.kitahama.testing.CommandRun;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.core.env.SystemEnvironmentPropertySource;
import org.springframework.mock.env.MockEnvironment;

class ProductionTest {

    private static final List<String> COMPLETE = List.of(
            "spring.datasource.url=jdbc:mysql://127.0.0.1:1/books?sslMode=VERIFY_IDENTITY",
            "kitahama.venue=fix",
            "kitahama.fix.host=127.0.0.1",
            "kitahama.fix.target-comp-id=MEMBER",
            "kitahama.private-line.member=true",
            "spring.mail.host=127.0.0.1",
            "spring.mail.properties.mail.smtp.starttls.required=true",
            "kitahama.mail.from=desk@broker.example",
            "kitahama.mail.site=https://broker.example");

    @TempDir
    Path folder;

    @Test
    void allThatIsMissingIsListedAndNothingIsCreated() {
        CommandRun serve = CommandRun.of("serve", "--spring.profiles.active=production", "--data", folder);

        assertThat(serve.exitCode()).isEqualTo(2);
        assertThat(serve.err().lines().skip(1).map(line -> line.split(":", -1)[0]))
                .containsExactly(
                        "- A database server",
                        "- Verified TLS to the database",
                        "- A real venue",
                        "- The executing member",
                        "- Verified TLS to the member",
                        "- A mail relay",
                        "- Verified TLS to the mail relay",
                        "- A sender for mail",
                        "- The site that links in mail lead to");
        assertThat(folder).isEmptyDirectory();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            spring.datasource.url=jdbc:mysql://127.0.0.1:1/books?sslMode=VERIFY_CA | TLS to the database
            spring.datasource.url=jdbc:mysql://127.0.0.1:1/books                   | TLS to the database
            spring.datasource.hikari.data-source-properties.sslMode=REQUIRED       | TLS to the database
            kitahama.venue=none                                                    | A real venue
            kitahama.private-line.member=false                                     | TLS to the member
            kitahama.fix.session.SocketUseSLL=Y                                    | SocketUseSLL
            kitahama.fix.port=many                                                 | kitahama.fix.port
            spring.mail.properties.mail.smtp.starttls.required=false               | TLS to the mail relay
            spring.mail.properties.mail.smtp.ssl.trust=*                           | TLS to the mail relay
            spring.mail.properties.mail.smtp.ssl.checkserveridentity=false         | TLS to the mail relay
            spring.mail.ssl.verify-hostname=false                                  | TLS to the mail relay
            kitahama.mail.from=desk                                                | A sender
            kitahama.mail.site=broker.example                                      | The site
            kitahama.purpose=SANDBOX                                               | Live books
            """)
    void oneWeakSettingIsNamedAlone(String setting, String lack) {
        assertThatThrownBy(() -> Production.check(completeBut(setting)))
                .message()
                .hasLineCount(2)
                .contains(lack);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "kitahama.venue=fix",
                "spring.datasource.url=jdbc:mysql://127.0.0.1:1/books kitahama.private-line.database=true",
                "spring.mail.properties.mail.smtp.starttls.required=false kitahama.private-line.mail=true",
                "spring.mail.properties.mail.smtp.starttls.required=false spring.mail.ssl.enabled=true"
            })
    void verifiedTlsOrAWaiverPasses(String settings) {
        assertThatCode(() -> Production.check(completeBut(settings.split(" ", -1))))
                .doesNotThrowAnyException();
    }

    @Test
    void theExampleInOpsPassesAsEnvironmentVariablesAndSoDoesAWaiver() throws IOException {
        Map<String, Object> variables = new HashMap<>();
        Files.readAllLines(Path.of("ops/environment.example")).stream()
                .filter(line -> line.matches("\\w+=.*"))
                .map(line -> line.replace("\"", "").split("=", 2))
                .forEach(variable -> variables.put(variable[0], variable[1]));
        assertThatCode(() -> check(variables)).doesNotThrowAnyException();

        variables.put("SPRING_DATASOURCE_URL", "jdbc:mysql://mysql:3306/kitahama");
        assertThatThrownBy(() -> check(variables)).hasMessageContaining("TLS to the database");
        variables.put("KITAHAMA_PRIVATELINE_DATABASE", "true");
        assertThatCode(() -> check(variables)).doesNotThrowAnyException();
    }

    private static void check(Map<String, Object> variables) {
        var environment = new MockEnvironment();
        environment.setActiveProfiles("production");
        environment.getPropertySources().addFirst(new SystemEnvironmentPropertySource("systemEnvironment", variables));
        Production.check(environment);
    }

    private static MockEnvironment completeBut(String... changes) {
        var environment = new MockEnvironment();
        environment.setActiveProfiles("production");
        Stream.concat(COMPLETE.stream(), Stream.of(changes))
                .map(setting -> setting.split("=", 2))
                .forEach(setting -> environment.setProperty(setting[0], setting[1]));
        return environment;
    }
}
