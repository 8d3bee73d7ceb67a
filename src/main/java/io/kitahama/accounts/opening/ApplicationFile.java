package io.kitahama.accounts.opening;

import io.kitahama.access.Actor;
import io.kitahama.accounts.Application;
import io.kitahama.accounts.Application.Status;
import io.kitahama.accounts.Declaration;
import io.kitahama.accounts.OpeningCheck;
import io.kitahama.accounts.Profile;
import io.kitahama.accounts.Review;
import io.kitahama.core.AccountId;
import io.kitahama.core.Message;
import io.kitahama.core.Refusal;
import io.kitahama.platform.NumberedEntity;
import io.kitahama.platform.StoredJson;
import io.kitahama.rulebook.Rulebook;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Table;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.hibernate.annotations.DynamicUpdate;
import org.jspecify.annotations.Nullable;

/** An application with all that its review adds. The customer sees an {@link Application}, and staff a {@link Review}. */
@Entity
@Table(name = "application")
@DynamicUpdate
public class ApplicationFile extends NumberedEntity {

    private AccountId accountId;
    private String declaration;
    private Instant appliedAt;
    private LocalDate appliedOn;

    @Enumerated(EnumType.STRING)
    private Status status;

    private boolean assetsSufficient;
    private @Nullable String failedChecks;
    private @Nullable String deciderName;
    private @Nullable Instant decidedAt;

    protected ApplicationFile() {}

    public ApplicationFile(AccountId account, Declaration declared, Instant now, LocalDate today) {

        this.accountId = account;
        this.declaration = StoredJson.write(declared);
        this.appliedAt = now;
        this.appliedOn = today;
        this.status = Status.PENDING;
    }

    public AccountId account() {
        return accountId;
    }

    /** Returns the judgement before this one. */
    public boolean judgeAssets(boolean sufficient) {
        requirePending();
        boolean before = assetsSufficient;
        assetsSufficient = sufficient;
        return before;
    }

    /**
     * Once decided, the checks that failed then. Until then, those that these facts fail under the rules of the day of
     * application.
     */
    public List<OpeningCheck> failedChecks(
            Profile profile, boolean securitiesAccount, boolean ownEmail, Rulebook rules) {
        if (failedChecks != null) {
            return List.of(StoredJson.read(failedChecks, OpeningCheck[].class));
        }
        return new Applicant(view().declaration(), appliedOn, profile, securitiesAccount, ownEmail, assetsSufficient)
                .failedChecks(rules.broker(appliedOn).opening());
    }

    /** False if this was the decision already. Refuses to approve while any check fails. */
    public boolean decide(Status outcome, List<OpeningCheck> failed, Actor by, Instant now) {
        if (status == outcome) {
            return false;
        }
        requirePending();
        Optional<Message> unmet = failed.stream()
                .map(OpeningCheck::label)
                .reduce((first, second) -> Message.of("accounts.check.and", first, second));
        if (outcome == Status.APPROVED && unmet.isPresent()) {
            throw new Refusal("OPENING_CHECK_FAILED", "accounts.check.failed", unmet.get());
        }
        status = outcome;
        failedChecks = StoredJson.write(failed);
        deciderName = by.name();
        decidedAt = now;
        return true;
    }

    private void requirePending() {
        if (status != Status.PENDING) {
            throw new Refusal("ALREADY_DECIDED", "access.approval.decided");
        }
    }

    public @Nullable String deciderName() {
        return deciderName;
    }

    public Application view() {
        return new Application(
                id(), accountId, StoredJson.read(declaration, Declaration.class), status, appliedAt, decidedAt);
    }
}
