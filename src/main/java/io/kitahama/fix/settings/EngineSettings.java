package io.kitahama.fix.settings;

import io.kitahama.core.Refusal;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.util.ReflectionUtils;
import quickfix.Acceptor;
import quickfix.FileLogFactory;
import quickfix.FileStoreFactory;
import quickfix.Initiator;
import quickfix.JdbcSetting;
import quickfix.SLF4JLogFactory;
import quickfix.ScreenLogFactory;
import quickfix.Session;
import quickfix.SessionFactory;
import quickfix.SessionSettings;
import quickfix.field.SenderLocationID;
import quickfix.field.SenderSubID;
import quickfix.field.TargetLocationID;
import quickfix.field.TargetSubID;
import quickfix.mina.NetworkingOptions;
import quickfix.mina.ssl.SSLSupport;

/**
 * The names of QuickFIX/J's settings. It matches them to the letter and passes over any other, while an environment
 * variable arrives in lower case.
 */
public final class EngineSettings {

    static final String PREFIX = "kitahama.fix.session.";

    /** The settings that fill a field of each message's header. */
    public static final Map<String, Integer> HEADER_FIELDS = Map.of(
            SessionSettings.SENDERSUBID, SenderSubID.FIELD,
            SessionSettings.SENDERLOCID, SenderLocationID.FIELD,
            SessionSettings.TARGETSUBID, TargetSubID.FIELD,
            SessionSettings.TARGETLOCID, TargetLocationID.FIELD);

    /** Backup addresses and further Logon fields are numbered. */
    private static final Pattern NUMBERED = Pattern.compile("(socketconnect(?:host|port|protocol)|logontag)(\\d+)");

    /** Those of the engine's other stores and logs and of its acceptor, and those that name a session. */
    static final Set<String> WITHOUT_EFFECT = Stream.concat(
                    Stream.of(
                            SessionSettings.BEGINSTRING,
                            SessionSettings.SENDERCOMPID,
                            SessionSettings.TARGETCOMPID,
                            SessionSettings.SESSION_QUALIFIER),
                    declaredIn(
                            SessionFactory.class,
                            Acceptor.class,
                            FileStoreFactory.class,
                            FileLogFactory.class,
                            ScreenLogFactory.class,
                            JdbcSetting.class))
            .collect(Collectors.toUnmodifiableSet());

    private static final Map<String, String> BY_SPELLING = Stream.concat(
                    Stream.concat(HEADER_FIELDS.keySet().stream(), WITHOUT_EFFECT.stream()),
                    declaredIn(
                            Session.class,
                            Initiator.class,
                            NetworkingOptions.class,
                            SSLSupport.class,
                            SLF4JLogFactory.class))
            .collect(Collectors.toMap(EngineSettings::spelling, name -> name));

    private EngineSettings() {}

    /** The same settings under the engine's names. Of two spellings the first stands, as Spring ranks them so. */
    static Map<String, String> named(Map<String, String> given) {
        Map<String, String> named = new LinkedHashMap<>();
        given.forEach((name, value) -> named.putIfAbsent(properName(name), value));
        named.computeIfPresent(SSLSupport.SETTING_USE_SSL, EngineSettings::flag);
        return Collections.unmodifiableMap(named);
    }

    /** What is left of a name without its case and its separators. */
    static String spelling(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]", "");
    }

    private static String properName(String given) {
        Matcher numbered = NUMBERED.matcher(spelling(given));
        if (numbered.matches()) {
            return BY_SPELLING.get(numbered.group(1)) + numbered.group(2);
        }
        return Optional.ofNullable(BY_SPELLING.get(spelling(given)))
                .orElseThrow(() -> new Refusal("BAD_SETTING", "fix.setting.unknown", PREFIX + given));
    }

    private static String flag(String name, String value) {
        return switch (spelling(value)) {
            case "y", "yes", "true" -> "Y";
            case "n", "no", "false" -> "N";
            default -> throw new Refusal("BAD_SETTING", "fix.setting.flag", PREFIX + name, value);
        };
    }

    private static Stream<String> declaredIn(Class<?>... types) {
        return Stream.of(types)
                .flatMap(type -> Stream.of(type.getFields()))
                .filter(constant -> constant.getName().startsWith("SETTING_"))
                .map(constant -> String.valueOf(ReflectionUtils.getField(constant, null)));
    }
}
