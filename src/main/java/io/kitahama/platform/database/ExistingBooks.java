package io.kitahama.platform.database;

import io.kitahama.core.Message;
import io.kitahama.core.Refusal;
import io.kitahama.platform.Purpose;
import java.util.Optional;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.BadSqlGrammarException;
import org.springframework.jdbc.core.simple.JdbcClient;

/** What a database says of itself before the migrations have run on it. */
public record ExistingBooks(Purpose purpose) {

    /** Empty for a database without books. It changes nothing, and reads those of any release. */
    public static Optional<ExistingBooks> in(DataSource database) {
        try {
            return JdbcClient.create(database)
                    .sql("select purpose from installation")
                    .query(String.class)
                    .optional()
                    .map(purpose -> new ExistingBooks(Purpose.valueOf(purpose)));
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
}
