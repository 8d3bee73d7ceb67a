package io.kitahama.access.credentials;

import io.kitahama.access.ApiTokens;
import io.kitahama.access.Scope;
import io.kitahama.access.User;
import io.kitahama.platform.NumberedEntity;
import jakarta.persistence.Basic;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import java.time.Instant;
import org.hibernate.annotations.DynamicUpdate;
import org.jspecify.annotations.Nullable;

/** A bearer token, known only by its hash. It runs on real time, whatever the broker's clock says. */
@Entity
@DynamicUpdate
public class ApiToken extends NumberedEntity {

    @Column(updatable = false)
    private long userId;

    @Column(updatable = false)
    private String tokenHash;

    private String name;

    @Enumerated(EnumType.STRING)
    private Scope scope;

    private Instant createdAt;

    @Basic
    private @Nullable Instant revokedAt;

    protected ApiToken() {}

    public ApiToken(User owner, String tokenHash, String name, Scope scope) {
        this.userId = owner.id();
        this.tokenHash = tokenHash;
        this.name = name;
        this.scope = scope;
        this.createdAt = Instant.now();
    }

    public void revoke() {
        revokedAt = Instant.now();
    }

    public ApiTokens.Token view() {
        return new ApiTokens.Token(id(), name, scope, createdAt);
    }
}
