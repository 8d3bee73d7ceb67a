package io.kitahama.platform;

import io.kitahama.core.Message;
import io.kitahama.core.Refusal;
import java.util.Map;
import java.util.Optional;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.BadSqlGrammarException;
import org.springframework.jdbc.core.simple.JdbcClient;

/**
 * What a database says of itself before the application starts on it.
 *
 * @param venue null until a server has run on these books
 */
public record ExistingBooks(Purpose purpose, TradingVenue.@Nullable Kind venue) {

    /** Empty for a database without books. It changes nothing, and reads those of any release. */
    public static Optional<ExistingBooks> in(DataSource database) {
        try {
            return JdbcClient.create(database).sql("select * from installation").query().listOfRows().stream()
                    .findFirst()
                    .map(ExistingBooks::of);
        } catch (BadSqlGrammarException noTable) {
            return Optional.empty();
        }
    }

    /** Null takes them as they are. */
    public void requireMadeFor(@Nullable Purpose wanted) {
        if (wanted != null && wanted != purpose) {
            throw new Refusal(
                    "WRONG_DATABASE",
                    "platform.purpose.other",
                    Message.of("platform.purpose." + purpose),
                    Message.of("platform.purpose." + wanted));
        }
    }

    private static ExistingBooks of(Map<String, @Nullable Object> row) {
        return new ExistingBooks(
                Purpose.valueOf(String.valueOf(row.get("purpose"))),
                row.get("venue") instanceof String kind ? TradingVenue.Kind.valueOf(kind) : null);
    }
}
