package io.kitahama.notices;

import io.kitahama.platform.PrivateLines;
import java.util.Objects;
import java.util.Properties;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.core.env.Environment;
import org.springframework.mail.javamail.JavaMailSenderImpl;
import org.springframework.stereotype.Component;
import org.springframework.util.StringUtils;

/** Keeps the relay's password off an open line. Left alone, Jakarta Mail logs in without taking an offered STARTTLS. */
@Component
class MailTls implements BeanPostProcessor {

    private final Environment environment;

    MailTls(Environment environment) {
        this.environment = environment;
    }

    @Override
    public Object postProcessAfterInitialization(Object bean, String name) {
        if (bean instanceof JavaMailSenderImpl sender && StringUtils.hasLength(sender.getPassword())) {
            Properties settings = sender.getJavaMailProperties();
            String prefix = "mail." + Objects.requireNonNullElse(sender.getProtocol(), "smtp") + ".starttls.";
            settings.putIfAbsent(prefix + "enable", "true");
            // A connection that began with TLS meets this too.
            if (!PrivateLines.of(Binder.get(environment)).mail()) {
                settings.setProperty(prefix + "required", "true");
            }
        }
        return bean;
    }
}
