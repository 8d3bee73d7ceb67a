package io.kitahama.notices;

import io.kitahama.core.Message;
import io.kitahama.platform.PrivateLines;
import jakarta.mail.internet.AddressException;
import jakarta.mail.internet.InternetAddress;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.mail.autoconfigure.MailProperties;
import org.springframework.util.StringUtils;

/** Checks that mail is set up well enough for real customers to depend on it. */
public final class MailReadiness {

    private MailReadiness() {}

    public static List<Message> lacksForProduction(Binder settings) {
        List<Message> lacks = new ArrayList<>();
        MailProperties relay = settings.bindOrCreate("spring.mail", MailProperties.class);
        if (!StringUtils.hasText(relay.getHost())) {
            lacks.add(Message.of("notices.production.relay"));
        }
        if (!PrivateLines.of(settings).mail() && !verifiesTls(relay)) {
            lacks.add(Message.of("notices.production.tls"));
        }
        if (!isSender(settings.bind("kitahama.mail.from", String.class).orElse(""))) {
            lacks.add(Message.of("notices.production.from"));
        }
        if (!isSite(settings.bind("kitahama.mail.site", String.class).orElse(""))) {
            lacks.add(Message.of("notices.production.site"));
        }
        return lacks;
    }

    /** Jakarta Mail checks the certificate and its name unless it is told not to. */
    private static boolean verifiesTls(MailProperties relay) {
        Function<String, String> setting =
                name -> relay.getProperties().getOrDefault("mail." + relay.getProtocol() + "." + name, "");
        boolean encrypted = relay.getSsl().isEnabled()
                || Boolean.parseBoolean(setting.apply("ssl.enable"))
                || Boolean.parseBoolean(setting.apply("starttls.required"))
                || (relay.getProtocol().equals("smtps")
                        && setting.apply("ssl.enable").isEmpty());
        String checksName = setting.apply("ssl.checkserveridentity");
        return encrypted
                && relay.getSsl().isVerifyHostname()
                && (checksName.isEmpty() || Boolean.parseBoolean(checksName))
                && setting.apply("ssl.trust").isEmpty();
    }

    private static boolean isSender(String address) {
        try {
            new InternetAddress(address, true).validate();
            return true;
        } catch (AddressException malformed) {
            return false;
        }
    }

    private static boolean isSite(String address) {
        try {
            var site = new URI(address);
            return site.getHost() != null && ("https".equals(site.getScheme()) || "http".equals(site.getScheme()));
        } catch (URISyntaxException malformed) {
            return false;
        }
    }
}
