package io.kitahama.fix.settings;

import io.kitahama.core.Refusal;
import io.kitahama.fix.FixSessions;
import java.io.IOException;
import java.lang.reflect.RecordComponent;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Arrays;
import java.util.Map;
import java.util.Properties;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.boot.context.properties.source.IterableConfigurationPropertySource;
import org.springframework.core.env.Environment;
import quickfix.ApplicationAdapter;
import quickfix.ConfigError;
import quickfix.DefaultSessionFactory;
import quickfix.FieldConvertError;
import quickfix.MemoryStoreFactory;
import quickfix.SLF4JLogFactory;
import quickfix.SessionSettings;
import quickfix.mina.NetworkingOptions;

/** Stops the start at a wrong FIX setting, which would else be passed over, or fail in the background. */
public final class SettingsCheck {

    private static final Logger log = LoggerFactory.getLogger(SettingsCheck.class);
    private static final ConfigurationPropertyName PREFIX = ConfigurationPropertyName.of("kitahama.fix");
    private static final String FRAMING = "8=FIX.4.4\u0001";

    private SettingsCheck() {}

    public static void run(FixSettings settings, Environment environment) {
        for (var source : ConfigurationPropertySources.get(environment)) {
            if (source instanceof IterableConfigurationPropertySource names) {
                names.stream().filter(PREFIX::isAncestorOf).forEach(SettingsCheck::requireKnown);
            }
        }
        settings.session().keySet().stream()
                .filter(EngineSettings.WITHOUT_EFFECT::contains)
                .forEach(name -> log.warn("The setting {}{} has no effect", EngineSettings.PREFIX, name));
        requireAscii("kitahama.fix.account", settings.account());
        requireAscii("kitahama.fix.house-account", settings.houseAccount());
        for (String name : EngineSettings.HEADER_FIELDS.keySet()) {
            requireAscii(EngineSettings.PREFIX + name, settings.session().get(name));
        }
        Charset charset = settings.charset();
        if (!charset.canEncode()
                || !Arrays.equals(FRAMING.getBytes(charset), FRAMING.getBytes(StandardCharsets.US_ASCII))) {
            throw new Refusal("BAD_SETTING", "fix.setting.charset", charset.name());
        }
        if (settings.logRetention().compareTo(Duration.ZERO) <= 0) {
            throw new Refusal("BAD_SETTING", "fix.setting.positive", "kitahama.fix.log-retention");
        }
        tryOut(settings);
    }

    private static void requireKnown(ConfigurationPropertyName name) {
        String spelling = EngineSettings.spelling(
                name.subName(PREFIX.getNumberOfElements()).toString());
        String first = name.getElement(PREFIX.getNumberOfElements(), ConfigurationPropertyName.Form.UNIFORM);
        for (RecordComponent setting : FixSettings.class.getRecordComponents()) {
            if (EngineSettings.spelling(setting.getName()).equals(setting.getType() == Map.class ? first : spelling)) {
                return;
            }
        }
        throw new Refusal("BAD_SETTING", "fix.setting.unknown", name.toString());
    }

    private static void requireAscii(String name, @Nullable String value) {
        if (value != null && !value.matches("\\p{Print}+")) {
            throw new Refusal("BAD_SETTING", "fix.setting.ascii", name);
        }
    }

    /** The engine reads its settings as it builds a session. This one never dials. */
    private static void tryOut(FixSettings settings) {
        try {
            Properties given = settings.forOrders().getSessionProperties(settings.orderSession());
            var trial = new SessionSettings();
            trial.set(given);
            var factory = new DefaultSessionFactory(
                    new ApplicationAdapter(), new MemoryStoreFactory(), new SLF4JLogFactory(trial));
            new NetworkingOptions(given);
            factory.create(FixSessions.id("TRIAL", "TRIAL"), trial).close();
        } catch (ConfigError | FieldConvertError | IOException wrong) {
            throw new Refusal("BAD_SETTING", "fix.setting.wrong", String.valueOf(wrong.getMessage()));
        }
    }
}
