package io.kitahama.api.gate;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import io.kitahama.core.AccountId;
import io.kitahama.core.ContractPeriod;
import io.kitahama.core.Denomination;
import io.kitahama.core.Message;
import io.kitahama.core.Money;
import io.kitahama.core.Price;
import io.kitahama.core.Series;
import io.kitahama.market.RulesInForce;
import java.lang.reflect.Constructor;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.util.Locale;
import java.util.function.Function;
import lombok.RequiredArgsConstructor;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.jackson.autoconfigure.JsonMapperBuilderCustomizer;
import org.springframework.core.Nullness;
import org.springframework.stereotype.Component;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.context.request.ServletRequestAttributes;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.core.StreamWriteFeature;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.cfg.EnumFeature;
import tools.jackson.databind.cfg.MapperConfig;
import tools.jackson.databind.introspect.Annotated;
import tools.jackson.databind.introspect.AnnotatedParameter;
import tools.jackson.databind.introspect.JacksonAnnotationIntrospector;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.module.SimpleModule;

/** The trade's values in the API's JSON, and a reading strict enough that no slip is taken for something else. */
@Component
@RequiredArgsConstructor
class JsonForms implements JsonMapperBuilderCustomizer {

    private final ObjectProvider<RulesInForce> rules;

    @Override
    public void customize(JsonMapper.Builder json) {
        json.addModule(values())
                .annotationIntrospector(new RequiredUnlessNullable())
                .enable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
                .disable(DeserializationFeature.ACCEPT_FLOAT_AS_INT)
                .enable(EnumFeature.FAIL_ON_NUMBERS_FOR_ENUMS)
                .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                .enable(StreamWriteFeature.WRITE_BIGDECIMAL_AS_PLAIN);
    }

    private SimpleModule values() {
        return new SimpleModule("kitahama")
                .addSerializer(Money.class, writing(money -> denomination().decimal(money)))
                .addSerializer(Price.class, writing(Price::value))
                .addSerializer(AccountId.class, writing(AccountId::value))
                .addSerializer(Series.class, writing(Series::toString))
                .addSerializer(ContractPeriod.class, writing(ContractPeriod::toString))
                .addSerializer(Message.class, writing(message -> message.in(callersLanguage())))
                .addDeserializer(
                        Money.class,
                        reading(BigDecimal.class, amount -> denomination().entered(amount)))
                .addDeserializer(Price.class, reading(BigDecimal.class, Price::new))
                .addDeserializer(AccountId.class, reading(Long.class, AccountId::new))
                .addDeserializer(Series.class, reading(String.class, Series::parse))
                .addDeserializer(ContractPeriod.class, reading(String.class, ContractPeriod::parse));
    }

    private Denomination denomination() {
        return rules.getObject().denomination();
    }

    private static Locale callersLanguage() {
        return RequestContextHolder.getRequestAttributes() instanceof ServletRequestAttributes current
                ? Problems.languageOf(current.getRequest())
                : Locale.ENGLISH;
    }

    private static <T> ValueSerializer<T> writing(Function<T, Object> plain) {
        return new ValueSerializer<>() {
            @Override
            public void serialize(T value, JsonGenerator out, SerializationContext context) {
                context.writeValue(out, plain.apply(value));
            }
        };
    }

    private static <P, T> ValueDeserializer<T> reading(Class<P> plainType, Function<P, T> value) {
        return new ValueDeserializer<>() {
            @Override
            public T deserialize(JsonParser in, DeserializationContext context) {
                P plain = context.readValue(in, plainType);
                try {
                    return plain == null ? context.reportInputMismatch(plainType, "Empty") : value.apply(plain);
                } catch (DateTimeException malformed) {
                    return context.reportInputMismatch(plainType, "Malformed");
                }
            }
        };
    }

    /** A record's component must be given, and not as null, unless it is {@link Nullable}. Lists never hold nulls. */
    private static final class RequiredUnlessNullable extends JacksonAnnotationIntrospector {

        @Override
        public JsonSetter.Value findSetterInfo(MapperConfig<?> config, Annotated member) {
            if (member instanceof AnnotatedParameter parameter
                    && parameter.getOwner().getAnnotated() instanceof Constructor<?> constructor
                    && constructor.getDeclaringClass().isRecord()) {
                Nullness nullness = Nullness.forParameter(constructor.getParameters()[parameter.getIndex()]);
                return JsonSetter.Value.forValueNulls(
                        nullness == Nullness.NON_NULL ? Nulls.FAIL : Nulls.SET, Nulls.FAIL);
            }
            return super.findSetterInfo(config, member);
        }
    }
}
