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

    @Converter(autoApply = true)
    static final class MoneyColumn implements AttributeConverter<Money, Long> {
        @Override
        public @Nullable Long convertToDatabaseColumn(@Nullable Money money) {
            return money == null ? null : money.minor();
        }

        @Override
        public @Nullable Money convertToEntityAttribute(@Nullable Long column) {
            return column == null ? null : Money.of(column);
        }
    }

    @Converter(autoApply = true)
    static final class AccountColumn implements AttributeConverter<AccountId, Long> {
        @Override
        public @Nullable Long convertToDatabaseColumn(@Nullable AccountId account) {
            return account == null ? null : account.value();
        }

        @Override
        public @Nullable AccountId convertToEntityAttribute(@Nullable Long column) {
            return column == null ? null : new AccountId(column);
        }
    }

    @Converter(autoApply = true)
    static final class PriceColumn implements AttributeConverter<Price, BigDecimal> {
        @Override
        public @Nullable BigDecimal convertToDatabaseColumn(@Nullable Price price) {
            return price == null ? null : price.value();
        }

        @Override
        public @Nullable Price convertToEntityAttribute(@Nullable BigDecimal column) {
            return column == null ? null : new Price(column);
        }
    }

    @Converter(autoApply = true)
    static final class SeriesColumn implements AttributeConverter<Series, String> {
        @Override
        public @Nullable String convertToDatabaseColumn(@Nullable Series series) {
            return series == null ? null : series.toString();
        }

        @Override
        public @Nullable Series convertToEntityAttribute(@Nullable String column) {
            return column == null ? null : seriesNamed(column);
        }
    }

    @Converter(autoApply = true)
    static final class InstantColumn implements AttributeConverter<Instant, String> {
        @Override
        public @Nullable String convertToDatabaseColumn(@Nullable Instant instant) {
            return instant == null ? null : inUtc(instant);
        }

        @Override
        public @Nullable Instant convertToEntityAttribute(@Nullable String column) {
            return column == null
                    ? null
                    : LocalDateTime.parse(column.replace(' ', 'T')).toInstant(ZoneOffset.UTC);
        }
    }

    @Converter(autoApply = true)
    static final class MessageColumn implements AttributeConverter<Message, String> {
        @Override
        public @Nullable String convertToDatabaseColumn(@Nullable Message message) {
            return message == null ? null : StoredJson.write(message);
        }

        @Override
        public @Nullable Message convertToEntityAttribute(@Nullable String column) {
            return column == null ? null : StoredJson.read(column, Message.class);
        }
    }
}
