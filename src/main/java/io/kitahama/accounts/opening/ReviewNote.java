package io.kitahama.accounts.opening;

import io.kitahama.accounts.Review;
import io.kitahama.platform.NumberedEntity;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import java.time.Instant;
import org.hibernate.annotations.DynamicUpdate;

/** A call, an interview or a remark that staff recorded in a review. */
@Entity
@DynamicUpdate
public class ReviewNote extends NumberedEntity {

    @Column(updatable = false)
    private long applicationId;

    @Enumerated(EnumType.STRING)
    private Review.NoteKind kind;

    private String note;
    private String authorName;
    private Instant writtenAt;

    protected ReviewNote() {}

    public ReviewNote(long applicationId, Review.Note written) {
        this.applicationId = applicationId;
        this.kind = written.kind();
        this.note = written.text();
        this.authorName = written.authorName();
        this.writtenAt = written.writtenAt();
    }

    public Review.Note view() {
        return new Review.Note(kind, note, authorName, writtenAt);
    }
}
