package io.kitahama.expiry.instructions;

import io.kitahama.core.AccountRange;
import io.kitahama.expiry.ExerciseInstruction;
import io.kitahama.platform.Rows;
import java.time.LocalDate;
import java.util.List;
import lombok.RequiredArgsConstructor;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/** A whole exercise day's instructions, as the nightly run reads and ends them. */
@Repository
@RequiredArgsConstructor
public class InstructionStore {

    private final JdbcClient jdbc;

    /** Those that count on that day's expiry and assignments. An offset counts on every day until its series expires. */
    public List<ExerciseInstruction> forExpiry(LocalDate day, AccountRange range) {
        return jdbc.sql("""
                select * from exercise_instruction
                where exercise_day >= :day and account_id between :first and :last and not early
                  and status in ('PENDING', 'DONE') and (exercise_day = :day or action = 'OFFSET')""")
                .param("day", day)
                .param("first", range.first())
                .param("last", range.last())
                .query(Rows.of(ExerciseInstruction.class))
                .list();
    }

    public List<ExerciseInstruction> earlyOn(LocalDate day) {
        return jdbc.sql(
                        "select * from exercise_instruction where exercise_day = :day and early and status in ('PENDING', 'DONE')")
                .param("day", day)
                .query(Rows.of(ExerciseInstruction.class))
                .list();
    }

    void markDone(List<Long> ids) {
        jdbc.sql("update exercise_instruction set status = 'DONE' where id in (:ids)")
                .param("ids", ids)
                .update();
    }

    /** An offset reserves nothing and still counts once done, so this needs no lock. Its position may be long gone. */
    public void endOffsets(LocalDate day) {
        jdbc.sql("""
                update exercise_instruction set status = 'DONE'
                where status = 'PENDING' and action = 'OFFSET' and exercise_day <= :day""").param("day", day).update();
    }
}
