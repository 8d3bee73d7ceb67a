package io.kitahama.draw.records;

import io.kitahama.core.BadFile;
import io.kitahama.core.Message;
import io.kitahama.draw.AssignmentMethod;
import io.kitahama.draw.DrawRecord;
import io.kitahama.draw.DrawRecord.Line;
import io.kitahama.draw.FalseRecord;
import java.io.IOException;
import java.io.Reader;
import java.io.Writer;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.ObjectWriteContext;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.StreamWriteFeature;
import tools.jackson.core.exc.JacksonIOException;
import tools.jackson.core.json.JsonFactory;

/**
 * A draw record as JSON, streamed. Reading is strict: a field that is unknown, repeated, missing or of another type
 * would be one that no hash covers.
 */
public final class RecordJson {

    private static final int LONGEST_TEXT = 1_000;
    private static final int MOST_FIELDS = 20;
    private static final int MOST_ITEMS = 5_000_000;
    private static final Pattern ONE_LINE = Pattern.compile("\\P{Cc}+");
    private static final Pattern HASH = Pattern.compile("[0-9a-f]{64}");
    private static final Pattern PSEUDONYM = Pattern.compile("[0-9a-f]{32}");
    private static final Pattern DAY = Pattern.compile("\\d{4}-\\d\\d-\\d\\d");
    private static final Pattern OPENED = Pattern.compile(DAY + "T\\d\\d:\\d\\d:\\d\\d\\.\\d{9}Z");

    private static final JsonFactory JSON = JsonFactory.builder()
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxStringLength(LONGEST_TEXT)
                    .build())
            .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
            .build();

    private final JsonParser json;
    private final List<Long> notices = new ArrayList<>();
    private final List<Line> pool = new ArrayList<>();

    private RecordJson(JsonParser json) {
        this.json = json;
    }

    public static void write(DrawRecord record, Writer target) {
        try (JsonGenerator json = JSON.createGenerator(ObjectWriteContext.empty(), target)) {
            json.writeStartObject()
                    .writeNumberProperty("version", DrawTerms.VERSION)
                    .writeStringProperty("series", record.series())
                    .writeStringProperty("day", record.day().toString())
                    .writeStringProperty("method", record.method().label())
                    .writeStringProperty("commitment", record.commitment())
                    .writeStringProperty("secret", record.secret())
                    .writeArrayPropertyStart("notices");
            for (long notice : record.notices()) {
                json.writeNumber(notice);
            }
            json.writeEndArray()
                    .writeNumberProperty("poolSize", record.poolSize())
                    .writeStringProperty("poolHash", record.poolHash())
                    .writeStringProperty("seed", record.seed())
                    .writeStringProperty("digest", record.digest())
                    .writeArrayPropertyStart("pool");
            for (Line line : record.pool()) {
                // One line of text each, so that a customer can search for theirs.
                json.writeStartObject().writeStringProperty("pseudonym", line.pseudonym());
                if (!line.opened().isEmpty()) {
                    json.writeStringProperty("opened", line.opened());
                }
                json.writeNumberProperty("quantity", line.quantity())
                        .writeNumberProperty("assigned", line.assigned())
                        .writeEndObject()
                        .writeRaw('\n');
            }
            json.writeEndArray().writeEndObject().writeRaw('\n');
        }
    }

    public static DrawRecord read(String file, Reader text) throws IOException {
        try (JsonParser json = JSON.createParser(ObjectReadContext.empty(), text)) {
            if (json.nextToken() != JsonToken.START_OBJECT) {
                throw new BadFile(file, Message.of("draw.record.notJson"));
            }
            DrawRecord record = new RecordJson(json).readRecord();
            if (json.nextToken() != null) {
                throw new BadFile(file, json.currentLocation().getLineNr(), Message.of("draw.record.notJson"));
            }
            return record;
        } catch (JacksonIOException failure) {
            throw failure.getCause();
        } catch (JacksonException malformed) {
            int line = malformed.getLocation() == null
                    ? 1
                    : malformed.getLocation().getLineNr();
            throw new BadFile(file, Math.max(1, line), Message.of("draw.record.notJson"));
        }
    }

    private DrawRecord readRecord() {
        Fields fields = readObject(true);
        fields.take("version", Long.class);
        fields.take("notices", JsonToken.class);
        fields.take("pool", JsonToken.class);
        if (notices.isEmpty()) {
            throw malformed("notices");
        }
        var record = new DrawRecord(
                fields.text("series", ONE_LINE),
                day(fields.text("day", DAY)),
                method(fields.text("method", ONE_LINE)),
                fields.text("commitment", HASH),
                fields.text("secret", HASH),
                notices,
                fields.take("poolSize", Long.class),
                fields.text("poolHash", HASH),
                fields.text("seed", HASH),
                fields.text("digest", HASH),
                pool);
        fields.requireAllTaken();
        return record;
    }

    private Line readLine() {
        if (json.currentToken() != JsonToken.START_OBJECT) {
            throw malformed("pool");
        }
        Fields fields = readObject(false);
        var line = new Line(
                fields.text("pseudonym", PSEUDONYM),
                fields.values().containsKey("opened") ? fields.text("opened", OPENED) : "",
                fields.take("quantity", Long.class),
                fields.take("assigned", Long.class));
        fields.requireAllTaken();
        return line;
    }

    private Fields readObject(boolean outermost) {
        Map<String, Object> values = new HashMap<>();
        for (String name = json.nextName(); name != null; name = json.nextName()) {
            JsonToken token = json.nextToken();
            Object value;
            if (outermost && token == JsonToken.START_ARRAY) {
                readList(name);
                value = token;
            } else {
                value = token == JsonToken.VALUE_STRING ? json.getString() : readNumber(name);
            }
            if (name.equals("version") && !value.equals(DrawTerms.VERSION)) {
                throw new FalseRecord(Message.of("draw.record.version", DrawTerms.VERSION));
            }
            if (values.put(name, value) != null || values.size() > MOST_FIELDS) {
                throw malformed(name);
            }
        }
        return new Fields(values);
    }

    private void readList(String name) {
        for (int items = 0; json.nextToken() != JsonToken.END_ARRAY; items++) {
            if (items == MOST_ITEMS) {
                throw malformed(name);
            }
            if (name.equals("pool")) {
                pool.add(readLine());
            } else {
                notices.add(readNumber(name));
            }
        }
    }

    private Long readNumber(String name) {
        if (json.currentToken() != JsonToken.VALUE_NUMBER_INT
                || json.getNumberType() == JsonParser.NumberType.BIG_INTEGER) {
            throw malformed(name);
        }
        return json.getLongValue();
    }

    private static LocalDate day(String text) {
        try {
            return LocalDate.parse(text);
        } catch (DateTimeException noSuchDay) {
            throw malformed("day");
        }
    }

    private static AssignmentMethod method(String label) {
        return Arrays.stream(AssignmentMethod.values())
                .filter(method -> method.label().equals(label))
                .findFirst()
                .orElseThrow(() -> malformed("method"));
    }

    private static FalseRecord malformed(String field) {
        return new FalseRecord(Message.of("draw.record.field", field));
    }

    /** The fields of one object that have not been used yet. */
    private record Fields(Map<String, Object> values) {

        <T> T take(String name, Class<T> type) {
            Object value = values.remove(name);
            if (!type.isInstance(value)) {
                throw malformed(name);
            }
            return type.cast(value);
        }

        String text(String name, Pattern form) {
            String text = take(name, String.class);
            if (!form.matcher(text).matches()) {
                throw malformed(name);
            }
            return text;
        }

        void requireAllTaken() {
            if (!values.isEmpty()) {
                throw malformed(values.keySet().iterator().next());
            }
        }
    }
}
