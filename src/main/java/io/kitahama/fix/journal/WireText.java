package io.kitahama.fix.journal;

import io.kitahama.fix.settings.FixSettings;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import quickfix.Message;
import quickfix.MessageUtils;
import quickfix.Session;
import quickfix.field.EncodedText;
import quickfix.field.MessageEncoding;
import quickfix.field.Text;

/**
 * Text as the member writes it. The engine keeps one character for each byte, so that lengths and checksums hold
 * whatever the bytes are; this decodes them.
 */
public final class WireText {

    private static final String MASK = "***";

    /** SecureData, RawData, Password, NewPassword, and the encrypted two of later versions. */
    private static final List<String> SECRET_TAGS = List.of("91", "96", "554", "925", "1402", "1404");

    /** A shorter value of another field is a flag, and masking it would garble each text. */
    private static final int SHORTEST_KEY = 8;

    private static final Pattern TEXT = Pattern.compile("(?<=\u0001)(58|355)=([^\u0001]*)");

    private final Charset charset;

    /** What the Logon gives away, which a member may quote in its text. */
    private final List<String> secretValues = new ArrayList<>();

    private final Pattern secrets;

    public WireText(FixSettings settings) {
        charset = settings.charset();
        Set<String> secretTags = new HashSet<>(SECRET_TAGS);
        Optional.ofNullable(settings.password()).ifPresent(secretValues::add);
        settings.session().forEach((name, value) -> {
            String[] field = value.split("=", 2);
            // A field that is added to the Logon by a setting may well be a key.
            if (name.startsWith(Session.SETTING_LOGON_TAG) && field.length == 2) {
                secretTags.add(field[0]);
                if (SECRET_TAGS.contains(field[0]) || field[1].length() >= SHORTEST_KEY) {
                    secretValues.add(field[1]);
                }
            }
        });
        secretValues.removeIf(String::isEmpty);
        // A new password may begin with the old one.
        secretValues.sort(Comparator.comparing(String::length).reversed());
        String tags = secretTags.stream().map(Pattern::quote).collect(Collectors.joining("|"));
        secrets = Pattern.compile("(\u0001(?:" + tags + ")=)[^\u0001]*");
    }

    public String encode(String text) {
        return new String(text.getBytes(charset), StandardCharsets.ISO_8859_1);
    }

    /** Leaves in Text all that the member said, EncodedText included, as people read it, and masks secrets. */
    public void decodeText(Message message) {
        Charset ofEncoded = encoding(
                message.getHeader().getOptionalString(MessageEncoding.FIELD).orElse(null));
        String text = Stream.concat(
                        field(message, Text.FIELD).map(plain -> decode(plain, charset)).stream(),
                        field(message, EncodedText.FIELD).map(encoded -> decode(encoded, ofEncoded)).stream())
                .distinct()
                .collect(Collectors.joining(" / "));
        if (!text.isEmpty()) {
            message.setString(Text.FIELD, withoutSecrets(text, UnaryOperator.identity()));
        }
        // A message that cannot be used is logged and parked with all its fields.
        field(message, EncodedText.FIELD)
                .ifPresent(encoded -> message.setString(EncodedText.FIELD, withoutSecrets(encoded, this::encode)));
        SECRET_TAGS.stream()
                .map(Integer::valueOf)
                .filter(tag -> field(message, tag).isPresent())
                .forEach(tag -> message.setString(tag, MASK));
    }

    /** The engine stops reading a message at a repeating group that its dictionary lacks. */
    private static Optional<String> field(Message message, int tag) {
        return message.getOptionalString(tag)
                .or(() ->
                        Optional.ofNullable(message.toRawString()).map(wire -> MessageUtils.getStringField(wire, tag)));
    }

    /** Still in the engine's form. */
    String masked(String wire) {
        String hidden = secrets.matcher(wire).replaceAll("$1" + MASK);
        return TEXT.matcher(hidden)
                .replaceAll(field ->
                        Matcher.quoteReplacement(field.group(1) + "=" + withoutSecrets(field.group(2), this::encode)));
    }

    /** A whole message, with | between its fields. */
    String readable(String wire) {
        Charset ofEncoded = encoding(MessageUtils.getStringField(wire, MessageEncoding.FIELD));
        return Stream.of(wire.split("\u0001"))
                .map(field -> decode(field, field.startsWith(EncodedText.FIELD + "=") ? ofEncoded : charset) + "|")
                .collect(Collectors.joining());
    }

    private String withoutSecrets(String text, UnaryOperator<String> asWritten) {
        String hidden = text;
        for (String secret : secretValues) {
            hidden = hidden.replace(asWritten.apply(secret), MASK);
        }
        return hidden;
    }

    private Charset encoding(@Nullable String name) {
        try {
            return name == null ? charset : Charset.forName(name);
        } catch (IllegalArgumentException unknown) {
            return charset;
        }
    }

    /** What is called Shift_JIS is nearly always Windows' larger set, which has ① and ㈱. */
    private static String decode(String wire, Charset charset) {
        Charset actual = charset.name().equals("Shift_JIS") ? Charset.forName("windows-31j") : charset;
        return new String(wire.getBytes(StandardCharsets.ISO_8859_1), actual);
    }
}
