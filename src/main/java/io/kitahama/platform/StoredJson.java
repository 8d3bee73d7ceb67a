package io.kitahama.platform;

import com.fasterxml.jackson.annotation.JsonAutoDetect.Visibility;
import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import io.kitahama.core.AccountId;
import io.kitahama.core.Message;
import io.kitahama.core.Money;
import io.kitahama.core.Price;
import io.kitahama.core.Series;
import java.math.BigDecimal;
import java.util.List;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.module.SimpleModule;
import tools.jackson.databind.node.ArrayNode;

/**
 * Records as JSON in a column. Unlike the API's JSON it never depends on the rulebook: money is in minor units.
 *
 * <p>A {@link Message} is kept as its key and arguments, so that it can be read later in either language.
 */
public final class StoredJson {

    private static final JsonMapper JSON = JsonMapper.builder()
            .changeDefaultVisibility(visibility -> visibility.withIsGetterVisibility(Visibility.NONE))
            .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
            .addMixIn(Money.class, PlainMoney.class)
            .addMixIn(AccountId.class, PlainAccount.class)
            .addMixIn(Price.class, PlainPrice.class)
            .addMixIn(Series.class, PlainSeries.class)
            .addModule(new SimpleModule()
                    .addSerializer(Message.class, new MessageWriter())
                    .addDeserializer(Message.class, new MessageReader()))
            .build();

    private StoredJson() {}

    public static String write(Object value) {
        return JSON.writeValueAsString(value);
    }

    public static <T> T read(String json, Class<T> type) {
        return JSON.readValue(json, type);
    }

    private static ArrayNode tree(Message message) {
        ArrayNode parts = JSON.createArrayNode().add(message.key());
        for (Object argument : message.arguments()) {
            if (argument instanceof Message inner) {
                parts.add(tree(inner));
            } else if (argument instanceof Number number) {
                parts.add(new BigDecimal(number.toString()));
            } else {
                parts.add(argument.toString());
            }
        }
        return parts;
    }

    private static Message message(JsonNode parts) {
        List<Object> arguments =
                parts.valueStream().skip(1).map(StoredJson::argument).toList();
        return new Message(parts.get(0).asString(), arguments);
    }

    private static Object argument(JsonNode part) {
        if (part.isArray()) {
            return message(part);
        }
        return part.isNumber() ? part.numberValue() : part.asString();
    }

    private static final class MessageWriter extends ValueSerializer<Message> {
        @Override
        public void serialize(Message message, JsonGenerator output, SerializationContext context) {
            context.writeValue(output, tree(message));
        }
    }

    private static final class MessageReader extends ValueDeserializer<Message> {
        @Override
        public Message deserialize(JsonParser input, DeserializationContext context) {
            return message(context.readTree(input));
        }
    }

    abstract static class PlainMoney {
        @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
        PlainMoney(long minor) {}

        @JsonValue
        abstract long minor();
    }

    abstract static class PlainAccount {
        @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
        PlainAccount(long value) {}

        @JsonValue
        abstract long value();
    }

    abstract static class PlainPrice {
        @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
        PlainPrice(BigDecimal value) {}

        @JsonValue
        abstract BigDecimal value();
    }

    abstract static class PlainSeries {
        @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
        static Series parse(String name) {
            return Series.parse(name);
        }

        @JsonValue
        @Override
        public abstract String toString();
    }
}
