package io.kitahama.fix;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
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
final class WireText {

    private static final String MASK = "***";

    /** SecureData, RawData, Password, NewPassword, and the encrypted two of later versions. */
    private static final List<String> SECRET_TAGS = List.of("91", "96", "554", "925", "1402", "1404");

    private static final Pattern TEXT = Pattern.compile("(?<=\u0001)(58|355)=([^\u0001]*)");

    private final Charset charset;
    private final @Nullable String password;
    private final Pattern secrets;

    WireText(FixSettings settings) {
        charset = settings.charset();
        password = settings.password();
        // A field that is added to the Logon by a setting may well be a key.
        Stream<String> logonTags = settings.session().entrySet().stream()
                .filter(setting -> setting.getKey().startsWith(Session.SETTING_LOGON_TAG))
                .map(setting -> Pattern.quote(setting.getValue().split("=", 2)[0]));
        String tags = Stream.concat(SECRET_TAGS.stream(), logonTags).collect(Collectors.joining("|"));
        secrets = Pattern.compile("(\u0001(?:" + tags + ")=)[^\u0001]*");
    }

    String encode(String text) {
        return new String(text.getBytes(charset), StandardCharsets.ISO_8859_1);
    }

    /** Leaves in Text all that the member said, EncodedText included, as people read it. */
    void decodeText(Message message) {
        Charset ofEncoded = encoding(
                message.getHeader().getOptionalString(MessageEncoding.FIELD).orElse(null));
        String text = Stream.concat(
                        field(message, Text.FIELD).map(plain -> decode(plain, charset)).stream(),
                        field(message, EncodedText.FIELD).map(encoded -> decode(encoded, ofEncoded)).stream())
                .distinct()
                .collect(Collectors.joining(" / "));
        if (!text.isEmpty()) {
            message.setString(Text.FIELD, withoutPassword(text));
        }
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
        if (password == null || password.isEmpty()) {
            return hidden;
        }
        String sent = encode(password);
        return TEXT.matcher(hidden)
                .replaceAll(field -> Matcher.quoteReplacement(
                        field.group(1) + "=" + field.group(2).replace(sent, MASK)));
    }

    /** A whole message, with | between its fields. */
    String readable(String wire) {
        Charset ofEncoded = encoding(MessageUtils.getStringField(wire, MessageEncoding.FIELD));
        return Stream.of(wire.split("\u0001"))
                .map(field -> decode(field, field.startsWith(EncodedText.FIELD + "=") ? ofEncoded : charset) + "|")
                .collect(Collectors.joining());
    }

    private String withoutPassword(String text) {
        return password == null || password.isEmpty() ? text : text.replace(password, MASK);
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
