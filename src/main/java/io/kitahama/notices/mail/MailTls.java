package io.kitahama.notices.mail;

import io.kitahama.platform.PrivateLines;
import java.util.Properties;
import java.util.stream.Stream;
import lombok.RequiredArgsConstructor;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.core.env.Environment;
import org.springframework.mail.javamail.JavaMailSenderImpl;
import org.springframework.stereotype.Component;
import org.springframework.util.StringUtils;

/**
 * Keeps the relay's password off an open line. Left alone, Jakarta Mail logs in without taking an offered STARTTLS.
 *
 * <p>TLS that the operator has asked for stays as it was set, and is verified. Otherwise an offer is taken whatever the
 * certificate, because that is no worse than the open line, and to refuse the relay would stop the margin calls.
 */
@Component
@RequiredArgsConstructor
class MailTls implements BeanPostProcessor {

    private static final Logger LOG = LoggerFactory.getLogger(MailTls.class);

    private final Environment environment;

    @Override
    public Object postProcessAfterInitialization(Object bean, String name) {
        if (bean instanceof JavaMailSenderImpl sender
                && StringUtils.hasLength(sender.getPassword())
                && !asksForTls(sender)) {
            takeAnyOffer(sender.getJavaMailProperties());
        }
        return bean;
    }

    private static boolean asksForTls(JavaMailSenderImpl sender) {
        Properties settings = sender.getJavaMailProperties();
        return "smtps".equals(sender.getProtocol())
                || settings.containsKey("mail.smtp.socketFactory.class")
                || Stream.of("ssl.enable", "starttls.enable", "starttls.required")
                        .anyMatch(flag -> Boolean.parseBoolean(settings.getProperty("mail.smtp." + flag)));
    }

    private void takeAnyOffer(Properties settings) {
        settings.putIfAbsent("mail.smtp.starttls.enable", "true");
        settings.putIfAbsent("mail.smtp.ssl.trust", "*");
        settings.putIfAbsent("mail.smtp.ssl.checkserveridentity", "false");
        if (!PrivateLines.of(Binder.get(environment)).mail()) {
            LOG.warn("Mail and its password go to the relay without verified TLS."
                    + " Set spring.mail.properties.mail.smtp.starttls.required=true.");
        }
    }
}
