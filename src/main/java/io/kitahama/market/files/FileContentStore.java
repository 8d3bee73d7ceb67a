package io.kitahama.market.files;

import io.kitahama.platform.Bulk;
import io.kitahama.platform.Rows;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import lombok.RequiredArgsConstructor;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/** The gzipped bytes of each stored file, in parts. */
@Repository
@RequiredArgsConstructor
public class FileContentStore {

    /** A driver may double a blob by escaping it, and MariaDB's packets hold 16 MB by default. */
    private static final int PART_BYTES = 1 << 20;

    private final JdbcClient jdbc;
    private final Bulk bulk;

    public void add(long fileId, byte[] gzipped) {
        for (int from = 0; from < gzipped.length; from += PART_BYTES) {
            jdbc.sql("insert into market_file_part values (:file, :number, :content)")
                    .param("file", fileId)
                    .param("number", from / PART_BYTES)
                    .param("content", Arrays.copyOfRange(gzipped, from, Math.min(gzipped.length, from + PART_BYTES)))
                    .update();
        }
    }

    public byte[] read(long fileId) {
        var gzipped = new ByteArrayOutputStream();
        bulk.streaming("select content from market_file_part where file_id = :file order by part_no")
                .param("file", fileId)
                .query(Rows.each(row -> gzipped.writeBytes(row.bytes("content"))));
        return gzipped.toByteArray();
    }
}
