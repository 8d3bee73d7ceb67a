package io.kitahama.market.marks;

import io.kitahama.market.Mark;
import io.kitahama.market.Snapshot;
import io.kitahama.market.Snapshots;
import io.kitahama.platform.NumberedEntity;
import jakarta.persistence.Entity;
import jakarta.persistence.Table;
import java.time.Instant;
import java.time.LocalDate;
import org.hibernate.annotations.DynamicUpdate;

/** A day's mark as a run published it. It never changes: a correction adds another for the same day. */
@Entity
@DynamicUpdate
@Table(name = "mark")
public class PublishedMark extends NumberedEntity {

    private LocalDate tradingDay;
    private long snapshotId;
    private String rulebookVersion;
    private Instant publishedAt;

    protected PublishedMark() {}

    public PublishedMark(Snapshot snapshot, String rulebookVersion, Instant now) {
        this.tradingDay = snapshot.day();
        this.snapshotId = snapshot.id();
        this.rulebookVersion = rulebookVersion;
        this.publishedAt = now;
    }

    public LocalDate day() {
        return tradingDay;
    }

    public Mark view(Snapshots snapshots) {
        return new Mark(tradingDay, snapshots.byId(snapshotId), rulebookVersion, publishedAt);
    }
}
