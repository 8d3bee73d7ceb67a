package io.kitahama.accounts.opening;

import io.kitahama.accounts.Application.Acceptance;
import io.kitahama.platform.Bulk;
import io.kitahama.platform.Rows;
import java.util.Comparator;
import java.util.List;
import lombok.RequiredArgsConstructor;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/** The version of each document that an applicant accepted. Rows are only added. */
@Repository
@RequiredArgsConstructor
public class AcceptanceStore {

    private final JdbcClient jdbc;
    private final Bulk bulk;

    public void insert(long applicationId, List<Acceptance> accepted) {
        bulk.batch(
                "insert into accepted_document (application_id, document, version, accepted_at) values (?, ?, ?, ?)",
                accepted,
                each -> Bulk.values(applicationId, each.document(), each.version(), each.acceptedAt()));
    }

    public List<Acceptance> of(long applicationId) {
        List<Acceptance> accepted = jdbc.sql("select * from accepted_document where application_id = :applicationId")
                .param("applicationId", applicationId)
                .query(Rows.of(Acceptance.class))
                .list();
        return accepted.stream()
                .sorted(Comparator.comparing(Acceptance::document))
                .toList();
    }
}
