package io.kitahama.testing;

import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A FIX message as the {@link OutsideMember} sees it: tags and texts in their order, with no dictionary. */
public record WireMessage(List<Field> fields) {

    public record Field(int tag, String value) {}

    private static final char DELIMITER = '\u0001';
    private static final int CHECKSUM_LENGTH = "10=000|".length();
    private static final DateTimeFormatter TIMESTAMP =
            DateTimeFormatter.ofPattern("uuuuMMdd-HH:mm:ss.SSS", Locale.ROOT).withZone(ZoneOffset.UTC);

    /** From text such as {@code 35=8|58=Too late}. A tag may repeat. */
    public static WireMessage of(String text) {
        return split(text, '|');
    }

    public static String timestamp(Instant instant) {
        return TIMESTAMP.format(instant);
    }

    /** The next message, found by its BodyLength. */
    static WireMessage read(InputStream input, Supplier<Charset> charset) throws IOException {
        String version = nextField(input);
        if (!version.equals("8=FIX.4.4")) {
            throw new IOException("Not FIX 4.4: " + version);
        }
        int length = Integer.parseInt(nextField(input).substring("9=".length()));
        byte[] body = input.readNBytes(length);
        input.skipNBytes(CHECKSUM_LENGTH);
        return split(new String(body, charset.get()), DELIMITER);
    }

    private static String nextField(InputStream input) throws IOException {
        var field = new StringBuilder();
        for (int next = input.read(); next != DELIMITER; next = input.read()) {
            if (next < 0) {
                throw new EOFException();
            }
            field.append((char) next);
        }
        return field.toString();
    }

    private static WireMessage split(String text, char delimiter) {
        return new WireMessage(Pattern.compile(Pattern.quote(String.valueOf(delimiter)))
                .splitAsStream(text)
                .filter(field -> !field.isEmpty())
                .map(field -> field.split("=", 2))
                .map(halves -> new Field(Integer.parseInt(halves[0]), halves[1]))
                .toList());
    }

    public String type() {
        return get(35);
    }

    public Optional<String> find(int tag) {
        return fields.stream()
                .filter(field -> field.tag() == tag)
                .map(Field::value)
                .findFirst();
    }

    public String get(int tag) {
        return find(tag).orElseThrow(() -> new AssertionError("No tag " + tag + " in " + this));
    }

    public int number(int tag) {
        return Integer.parseInt(get(tag));
    }

    /** Whether a flag is there and says Y. */
    public boolean says(int tag) {
        return find(tag).filter("Y"::equals).isPresent();
    }

    public WireMessage only(Integer... tags) {
        List<Integer> kept = List.of(tags);
        return new WireMessage(
                fields.stream().filter(field -> kept.contains(field.tag())).toList());
    }

    public WireMessage followedBy(WireMessage more) {
        return new WireMessage(
                Stream.concat(fields.stream(), more.fields.stream()).toList());
    }

    /** With those fields in place of its own of the same tags. One without a value, as {@code 44=}, is left out. */
    public WireMessage with(String overrides) {
        WireMessage changes = of(overrides);
        Stream<Field> kept =
                fields.stream().filter(field -> changes.find(field.tag()).isEmpty());
        Stream<Field> added =
                changes.fields.stream().filter(field -> !field.value().isEmpty());
        return new WireMessage(Stream.concat(kept, added).toList());
    }

    /** With BeginString, BodyLength and CheckSum around it. */
    byte[] framed(Charset charset) {
        byte[] body = joined(DELIMITER).getBytes(charset);
        var frame = new ByteArrayOutputStream();
        frame.writeBytes(of("8=FIX.4.4|9=" + body.length).joined(DELIMITER).getBytes(charset));
        frame.writeBytes(body);
        int sum = 0;
        for (byte each : frame.toByteArray()) {
            sum += Byte.toUnsignedInt(each);
        }
        frame.writeBytes(
                String.format(Locale.ROOT, "10=%03d%c", sum % 256, DELIMITER).getBytes(charset));
        return frame.toByteArray();
    }

    private String joined(char delimiter) {
        return fields.stream()
                .map(field -> field.tag() + "=" + field.value() + delimiter)
                .collect(Collectors.joining());
    }

    /** Such as {@code |35=D|11=7-1|}. */
    @Override
    public String toString() {
        return "|" + joined('|');
    }
}
