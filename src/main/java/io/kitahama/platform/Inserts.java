package io.kitahama.platform;

import org.springframework.dao.DuplicateKeyException;
import org.springframework.jdbc.core.simple.JdbcClient.StatementSpec;
import org.springframework.jdbc.support.GeneratedKeyHolder;

/** The two ways to run an insert that {@code update()} does not cover. */
public final class Inserts {

    private Inserts() {}

    /** Inserts one row and returns its generated id. */
    public static long id(StatementSpec insert) {
        var keys = new GeneratedKeyHolder();
        insert.update(keys);
        return ((Number) keys.getKeyList().get(0).values().iterator().next()).longValue();
    }

    /** Inserts a row unless its unique key is taken, and says whether it did. The transaction goes on either way. */
    public static boolean once(StatementSpec insert) {
        try {
            return insert.update() > 0;
        } catch (DuplicateKeyException alreadyThere) {
            return false;
        }
    }
}
