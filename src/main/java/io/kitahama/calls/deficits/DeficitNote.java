package io.kitahama.calls.deficits;

import io.kitahama.access.Actor;
import io.kitahama.access.Texts;
import io.kitahama.calls.Deficits;
import io.kitahama.core.Message;
import io.kitahama.platform.NumberedEntity;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import java.time.Instant;
import org.hibernate.annotations.DynamicUpdate;

/** What a member of staff did to collect a debt. */
@Entity
@DynamicUpdate
public class DeficitNote extends NumberedEntity {

    @Column(updatable = false)
    private long deficitId;

    private Instant writtenAt;
    private String author;
    private String note;

    protected DeficitNote() {}

    public DeficitNote(CashDeficit deficit, Instant writtenAt, Actor author, String text) {
        this.deficitId = deficit.id();
        this.writtenAt = writtenAt;
        this.author = author.name();
        this.note = Texts.required(text, Texts.LONGEST_NOTE, Message.of("calls.field.note"));
    }

    public Deficits.Note view() {
        return new Deficits.Note(writtenAt, author, note);
    }
}
