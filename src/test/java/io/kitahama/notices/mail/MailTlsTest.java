package io.kitahama.notices.mail;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.mail.autoconfigure.MailSenderAutoConfiguration;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.mail.javamail.JavaMailSenderImpl;

/** With the sender as Spring makes it from the settings. */
class MailTlsTest {

    private final ApplicationContextRunner application = new ApplicationContextRunner()
            .withConfiguration(AutoConfigurations.of(MailSenderAutoConfiguration.class))
            .withBean(MailTls.class)
            .withPropertyValues(
                    "spring.mail.host=127.0.0.1", "spring.mail.username=desk", "spring.mail.password=a test password");

    @Test
    void aPasswordAloneGoesUnderTlsToARelayWithASelfSignedCertificate() throws IOException {
        try (var relay = new ScriptedRelay()) {
            application
                    .withPropertyValues("spring.mail.port=" + relay.port())
                    .run(context -> context.getBean(JavaMailSenderImpl.class).testConnection());

            assertThat(relay.heard).containsSubsequence("STARTTLS", "tls:AUTH").doesNotContain("AUTH");
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "ssl.enabled=true",
                "protocol=smtps",
                "properties.mail.smtp.ssl.enable=true",
                "properties.mail.smtp.starttls.required=true"
            })
    void whatTheProductionProfileTakesForVerifiedIsNeverWeakened(String setting) {
        application
                .withPropertyValues("spring.mail." + setting)
                .run(context -> assertThat(
                                context.getBean(JavaMailSenderImpl.class).getJavaMailProperties())
                        .doesNotContainKey("mail.smtp.ssl.trust")
                        .doesNotContainEntry("mail.smtp.ssl.checkserveridentity", "false"));
    }
}
