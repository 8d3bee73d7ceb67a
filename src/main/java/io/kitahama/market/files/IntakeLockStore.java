package io.kitahama.market.files;

import lombok.RequiredArgsConstructor;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/** Files, rulebooks and SQ values come in one at a time, across all instances, so each sees those before it. */
@Repository
@RequiredArgsConstructor
public class IntakeLockStore {

    private final JdbcClient jdbc;

    /** Holds the others off until this transaction ends. */
    public void lock() {
        jdbc.sql("insert into market_turn values (1, 1) on duplicate key update turns = turns + 1")
                .update();
    }
}
