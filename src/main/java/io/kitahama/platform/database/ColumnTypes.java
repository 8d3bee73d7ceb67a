package io.kitahama.platform.database;

import io.kitahama.core.AccountId;
import io.kitahama.core.Message;
import io.kitahama.core.Money;
import io.kitahama.core.Price;
import io.kitahama.core.Series;
import io.kitahama.platform.StoredJson;
import jakarta.persistence.AttributeConverter;
import jakarta.persistence.Converter;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * How values are stored, the same through JDBC and JPA: money and account ids as BIGINT, prices as DECIMAL(18,8),
 * series as VARCHAR(64), instants as DATETIME(6) in UTC, enums by name, messages as JSON in TEXT.
 */
public final class ColumnTypes {

    private static final DateTimeFormatter WRITTEN = DateTimeFormatter.ofPattern(
                    "uuuu-MM-dd HH:mm:ss.SSSSSS", Locale.ROOT)
            .withZone(ZoneOffset.UTC);

    private static final int MOST_REMEMBERED_SERIES = 200_000;

    /** Millions of lots share a few thousand series, so each name is parsed once. */
    private static final Map<String, Series> SERIES = new ConcurrentHashMap<>();

    private ColumnTypes() {}

    public static Series seriesNamed(String name) {
        Series known = SERIES.get(name);
        if (known != null) {
            return known;
        }
        if (SERIES.size() > MOST_REMEMBERED_SERIES) {
            SERIES.clear();
        }
        return SERIES.computeIfAbsent(name, Series::parse);
    }

    public static @Nullable Object toColumn(@Nullable Object value) {
        if (value instanceof Money money) {
            return money.minor();
        }
        if (value instanceof AccountId account) {
            return account.value();
        }
        if (value instanceof Price price) {
            return price.value();
        }
        if (value instanceof Series series) {
            return series.toString();
        }
        if (value instanceof Instant instant) {
            return inUtc(instant);
        }
        if (value instanceof Message message) {
            return StoredJson.write(message);
        }
        if (value instanceof Enum<?> constant) {
            return constant.name();
        }
        return value;
    }

    /** As text, because Connector/J takes MariaDB 10 for MySQL 5.5 and would drop the fraction of a second. */
    private static String inUtc(Instant instant) {
        return WRITTEN.format(instant);
    }

    /** Converts a value for JPA, and leaves null as it is. */
    abstract static class Conversion<V, C> implements AttributeConverter<V, C> {

        private final Function<V, C> write;
        private final Function<C, V> read;

        Conversion(Function<V, C> write, Function<C, V> read) {
            this.write = write;
            this.read = read;
        }

        @Override
        public @Nullable C convertToDatabaseColumn(@Nullable V value) {
            return value == null ? null : write.apply(value);
        }

        @Override
        public @Nullable V convertToEntityAttribute(@Nullable C column) {
            return column == null ? null : read.apply(column);
        }
    }

    @Converter(autoApply = true)
    static final class MoneyColumn extends Conversion<Money, Long> {
        MoneyColumn() {
            super(Money::minor, Money::of);
        }
    }

    @Converter(autoApply = true)
    static final class AccountColumn extends Conversion<AccountId, Long> {
        AccountColumn() {
            super(AccountId::value, AccountId::new);
        }
    }

    @Converter(autoApply = true)
    static final class PriceColumn extends Conversion<Price, BigDecimal> {
        PriceColumn() {
            super(Price::value, Price::new);
        }
    }

    @Converter(autoApply = true)
    static final class SeriesColumn extends Conversion<Series, String> {
        SeriesColumn() {
            super(Series::toString, ColumnTypes::seriesNamed);
        }
    }

    @Converter(autoApply = true)
    static final class InstantColumn extends Conversion<Instant, String> {
        InstantColumn() {
            super(
                    ColumnTypes::inUtc,
                    text -> LocalDateTime.parse(text.replace(' ', 'T')).toInstant(ZoneOffset.UTC));
        }
    }

    @Converter(autoApply = true)
    static final class MessageColumn extends Conversion<Message, String> {
        MessageColumn() {
            super(StoredJson::write, json -> StoredJson.read(json, Message.class));
        }
    }
}
