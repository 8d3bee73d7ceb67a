package io.kitahama.nightly.job;

import io.kitahama.platform.Rows;
import java.util.List;
import lombok.RequiredArgsConstructor;
import org.springframework.batch.core.job.JobExecution;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/** Spring Batch's step executions that have not ended. Its own repository cannot search for those. */
@Repository
@RequiredArgsConstructor
class PartitionStore {

    private static final String OPEN = """
            select STEP_EXECUTION_ID as id, STEP_NAME as name from BATCH_STEP_EXECUTION
            where STATUS in ('STARTING', 'STARTED') and STEP_NAME like '%:%'""";

    /** @param name the step's, a colon, and the range: {@code margin:1-50000} */
    record Partition(long id, String name) {

        String step() {
            return name.substring(0, name.indexOf(':'));
        }

        /** By the range's start, so that there are no more leases than partitions. */
        String lease() {
            return "nightly-" + name.substring(name.indexOf(':') + 1, name.lastIndexOf('-'));
        }
    }

    private final JdbcClient jdbc;

    List<Partition> open() {
        return jdbc.sql(OPEN + " order by id").query(Rows.of(Partition.class)).list();
    }

    boolean isOpen(Partition partition) {
        return jdbc.sql(OPEN + " and STEP_EXECUTION_ID = :id")
                .param("id", partition.id())
                .query(Rows.of(Partition.class))
                .optional()
                .isPresent();
    }

    boolean anyOpenIn(JobExecution job) {
        return jdbc.sql(OPEN + " and JOB_EXECUTION_ID = :id limit 1")
                .param("id", job.getId())
                .query(Rows.of(Partition.class))
                .optional()
                .isPresent();
    }

    /**
     * Before a new attempt, so that nobody takes up what an earlier one left, out of its order. Whole steps too: a failed
     * commit can leave one open in a job that has ended, and Spring Batch would never start that job again.
     */
    void abandonOpen() {
        jdbc.sql("update BATCH_STEP_EXECUTION set STATUS = 'FAILED', VERSION = VERSION + 1"
                        + " where STATUS in ('STARTING', 'STARTED')")
                .update();
    }
}
