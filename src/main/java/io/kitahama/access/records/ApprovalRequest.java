package io.kitahama.access.records;

import io.kitahama.access.Actor;
import io.kitahama.access.Approval;
import io.kitahama.access.Approval.Status;
import io.kitahama.access.ApprovalKind;
import io.kitahama.access.Role;
import io.kitahama.access.Texts;
import io.kitahama.core.Forbidden;
import io.kitahama.core.Message;
import io.kitahama.core.Refusal;
import io.kitahama.platform.NumberedEntity;
import io.kitahama.platform.StoredJson;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Table;
import java.time.Instant;
import org.hibernate.annotations.DynamicUpdate;
import org.jspecify.annotations.Nullable;

/** A request on its way from one person to a second. {@link Approval} is its view. */
@Entity
@Table(name = "approval")
@DynamicUpdate
public class ApprovalRequest extends NumberedEntity {

    private String kind;

    @Enumerated(EnumType.STRING)
    private Role roleNeeded;

    private String payload;
    private Message description;

    @Enumerated(EnumType.STRING)
    private Status status;

    private String asker;
    private String askerName;
    private Instant askedAt;
    private @Nullable String deciderName;
    private @Nullable Instant decidedAt;
    private @Nullable String remark;

    protected ApprovalRequest() {}

    public <T> ApprovalRequest(ApprovalKind<T> kind, T payload, Actor asker, Instant now) {
        this.kind = kind.name();
        this.roleNeeded = kind.role();
        this.payload = StoredJson.write(payload);
        this.description = kind.describe(payload);
        this.status = Status.PENDING;
        this.asker = asker.reference();
        this.askerName = asker.name();
        this.askedAt = now;
    }

    /** False if it had been approved before. */
    public boolean approve(Actor approver, Instant now) {
        approver.require(roleNeeded);
        if (view().wasAskedBy(approver)) {
            throw new Forbidden("SECOND_PERSON_REQUIRED", "access.approval.own");
        }
        return decide(Status.APPROVED, approver, null, now);
    }

    /** False if it had been rejected before. */
    public boolean reject(Actor by, @Nullable String reason, Instant now) {
        by.require(roleNeeded);
        return decide(Status.REJECTED, by, reason, now);
    }

    private boolean decide(Status outcome, Actor by, @Nullable String reason, Instant now) {
        if (status == outcome) {
            return false;
        }
        if (status != Status.PENDING) {
            throw new Refusal("ALREADY_DECIDED", "access.approval.decided");
        }
        remark = Texts.optional(reason, Texts.LONGEST_NOTE, Message.of("access.field.reason"))
                .orElse(null);
        status = outcome;
        deciderName = by.name();
        decidedAt = now;
        return true;
    }

    public <T> T payload(Class<T> type) {
        return StoredJson.read(payload, type);
    }

    public Approval view() {
        return new Approval(
                id(), kind, roleNeeded, description, status, asker, askerName, askedAt, deciderName, decidedAt, remark);
    }
}
