package io.kitahama.platform;

import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.Binder;

/** The connections that the operator declares private, which may therefore go without verified TLS. */
@ConfigurationProperties(PrivateLines.PREFIX)
public record PrivateLines(boolean database, boolean member, boolean mail) {

    static final String PREFIX = "kitahama.private-line";

    public static PrivateLines of(Binder settings) {
        return settings.bindOrCreate(PREFIX, PrivateLines.class);
    }
}
