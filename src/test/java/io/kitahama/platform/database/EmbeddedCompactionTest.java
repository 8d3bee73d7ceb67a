package io.kitahama.platform.database;

import static org.assertj.core.api.Assertions.assertThat;

import io.kitahama.platform.DatabaseKind;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;

class EmbeddedCompactionTest {

    private static final int COMMITS = Integer.getInteger("compaction.commits", 3_000);

    @TempDir
    Path folder;

    @Test
    void aFileThatIsWrittenAtEachCommitStaysSmall() throws IOException {
        long left = bytesAfterCommits("left", false);
        long compacted = bytesAfterCommits("compacted", true);

        System.out.println("After " + COMMITS + " commits: " + left + " bytes, or " + compacted + " if compacted");
        assertThat(compacted).isLessThan(left / 2);
    }

    /** H2 reuses space only after 45 seconds. With no such wait, a short run shows what a long one comes to. */
    private long bytesAfterCommits(String name, boolean compacting) throws IOException {
        String url = "jdbc:h2:file:" + folder.resolve(name) + ";WRITE_DELAY=0;RETENTION_TIME=0";
        try (var connection = new SingleConnectionDataSource(url, true)) {
            var jdbc = new JdbcTemplate(connection);
            var compaction = new EmbeddedCompaction(connection, DatabaseKind.H2);
            jdbc.execute("create table entry (id int primary key, account int, unique (account, id))");
            for (int id = 0; id < COMMITS; id++) {
                jdbc.update("insert into entry values (?, ?)", id, id % 50);
                if (compacting && id % 50 == 0) {
                    compaction.poll();
                }
            }
            assertThat(jdbc.queryForObject("select count(*) from entry", Integer.class))
                    .isEqualTo(COMMITS);
            return Files.size(folder.resolve(name + ".mv.db"));
        }
    }
}
