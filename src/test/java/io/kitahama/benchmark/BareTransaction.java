package io.kitahama.benchmark;

import io.kitahama.core.AccountId;
import io.kitahama.testing.TestSql;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;

/** The baseline of the database benchmarks: plain JDBC that locks an account's row, inserts one row and commits. */
final class BareTransaction {
    private BareTransaction() {}

    static void createTable(TestSql sql) {
        sql.update("create table bare_row (id bigint auto_increment primary key, account_id bigint, amount bigint)");
    }

    /** The connection must not commit by itself. */
    static void run(Connection connection, AccountId account, long amount) {
        try (PreparedStatement lock =
                        connection.prepareStatement("select * from ledger_account where id = ? for update");
                PreparedStatement insert =
                        connection.prepareStatement("insert into bare_row (account_id, amount) values (?, ?)")) {
            lock.setLong(1, account.value());
            try (ResultSet row = lock.executeQuery()) {
                row.next();
                insert.setLong(1, row.getLong("id"));
                insert.setLong(2, amount);
            }
            insert.executeUpdate();
            connection.commit();
        } catch (SQLException failure) {
            throw new IllegalStateException(failure);
        }
    }
}
