package io.kitahama.assignment;

import static org.assertj.core.api.Assertions.assertThat;

import io.kitahama.core.AccountRange;
import io.kitahama.expiry.ExerciseInstruction;
import io.kitahama.expiry.instructions.InstructionStore;
import io.kitahama.expiry.instructions.Instructions;
import io.kitahama.platform.Transactions;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.springframework.jdbc.core.JdbcTemplate;

/** Partitions of the nightly run end their instructions side by side. */
class EndingInstructionsTest extends ExpiryCase {

    private static final LocalDate DAY = LocalDate.parse("2025-04-24");

    @Test
    void aRangeDoesNotWaitForAnAccountOutsideIt() throws SQLException {
        DataSource database = context.getBean(DataSource.class);
        var plain = new JdbcTemplate(database);
        for (long id = 1; id <= 120; id++) {
            plain.update("""
                    insert into exercise_instruction
                    values (?, ?, 'GOLDOP:2025-04:C:13900', 'DECLINE', 1, 0, ?, false, now(), false, 'PENDING', now())""", id, id, DAY);
            plain.update("insert into lot_reservation values (?, ?, ?, 1)", id, "exercise/" + id, id);
        }
        List<ExerciseInstruction> due =
                context.getBean(InstructionStore.class).forExpiry(DAY, new AccountRange(1, 100));
        Runnable end = () -> context.getBean(Instructions.class).endAsDone(due);

        try (Connection other = database.getConnection();
                Statement statement = other.createStatement()) {
            other.setAutoCommit(false);
            statement.executeUpdate("update exercise_instruction set status = 'DONE' where id = 120");
            statement.executeUpdate("delete from lot_reservation where account_id = 120");

            assertThat(CompletableFuture.runAsync(
                            () -> context.getBean(Transactions.class).run(end)))
                    .succeedsWithin(Duration.ofSeconds(10));
            other.rollback();
        }

        assertThat(plain.queryForObject("select count(*) from lot_reservation", Long.class))
                .isEqualTo(20);
        assertThat(plain.update("delete from exercise_instruction where status = 'PENDING'"))
                .isEqualTo(20);
        plain.update("delete from lot_reservation");
    }
}
