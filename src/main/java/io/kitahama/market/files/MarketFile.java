package io.kitahama.market.files;

import io.kitahama.market.StoredFile;
import io.kitahama.platform.NumberedEntity;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import java.time.Instant;
import java.time.LocalDate;
import org.hibernate.annotations.DynamicUpdate;
import org.jspecify.annotations.Nullable;

/** What is known of a file that was taken in. Its bytes are in {@link FileContentStore}. */
@Entity
@DynamicUpdate
public class MarketFile extends NumberedEntity {

    private static final int LONGEST_NAME = 255;

    private String kind;

    @Column(name = "file_date")
    private LocalDate date;

    private String scope;
    private String name;
    private String sha256;
    private String loadedBy;
    private Instant loadedAt;
    private @Nullable Long approvalId;

    protected MarketFile() {}

    public MarketFile(String kind, LocalDate date, String scope, PackedFile file, String loadedBy, Instant now) {
        this.kind = kind;
        this.date = date;
        this.scope = scope;
        this.name = file.name().substring(Math.max(0, file.name().length() - LONGEST_NAME));
        this.sha256 = file.sha256();
        this.loadedBy = loadedBy;
        this.loadedAt = now;
    }

    public void putUpFor(long approval) {
        approvalId = approval;
    }

    public StoredFile view() {
        return new StoredFile(id(), kind, date, scope, name, sha256, loadedBy, loadedAt, approvalId);
    }
}
