package io.kitahama.notices.mail;

import java.net.URI;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * How mail presents the broker. The server is set by Spring's own {@code spring.mail} settings.
 *
 * @param site where customers reach this installation. Links never come from a request, whose host can be forged
 */
@ConfigurationProperties("kitahama.mail")
record MailSettings(
        @DefaultValue("kitahama@localhost") String from,
        @DefaultValue("http://localhost:8080") URI site) {

    String link(String path) {
        return site.resolve(path).toString();
    }
}
