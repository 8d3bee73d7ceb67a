package io.kitahama.access;

import io.kitahama.access.credentials.ApiToken;
import io.kitahama.access.credentials.ApiTokenRepository;
import io.kitahama.access.credentials.Secrets;
import io.kitahama.access.users.UserStore;
import io.kitahama.core.Message;
import io.kitahama.core.NotFound;
import io.kitahama.core.Refusal;
import io.kitahama.core.Sha256;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import lombok.AccessLevel;
import lombok.RequiredArgsConstructor;
import org.springframework.stereotype.Component;
import org.springframework.transaction.annotation.Transactional;

/** Bearer tokens for programs. Only a hash is kept, so a token is shown once. */
@Component
@RequiredArgsConstructor(access = AccessLevel.PACKAGE)
public class ApiTokens {

    private static final String PREFIX = "kh_";
    private static final int LONGEST_NAME = 100;
    private static final int MOST_PER_USER = 50;

    /** A token in force, without its secret. */
    public record Token(long id, String name, Scope scope, Instant createdAt) {}

    private final ApiTokenRepository tokens;
    private final UserStore owners;
    private final Users users;
    private final AuditTrail trail;

    /** Returns the token itself. */
    @Transactional
    public String issue(Actor owner, String name, Scope scope) {
        String label = Texts.required(name, LONGEST_NAME, Message.of("access.field.name"));
        User user = users.of(owner);
        if (tokens.inForce(user.id()).size() >= MOST_PER_USER) {
            throw new Refusal("TOO_MANY_TOKENS", "access.token.many", MOST_PER_USER);
        }
        String token = PREFIX + Secrets.token();
        tokens.save(new ApiToken(user, Sha256.hex(token), label, scope));
        trail.record(owner, user.account(), Message.of("access.token.issued", label), null, scope);
        return token;
    }

    /** Empty for a token that is unknown or revoked, or whose owner is disabled. */
    public Optional<Caller> authenticate(String token) {
        return owners.withToken(Sha256.hex(token));
    }

    public List<Token> list(Actor owner) {
        return tokens.inForce(users.of(owner).id()).stream().map(ApiToken::view).toList();
    }

    @Transactional
    public void revoke(Actor owner, long id) {
        User user = users.of(owner);
        ApiToken token = tokens.inForce(user.id()).stream()
                .filter(own -> own.id() == id)
                .findFirst()
                .orElseThrow(NotFound::new);
        token.revoke();
        Token revoked = token.view();
        trail.record(owner, user.account(), Message.of("access.token.revoked", revoked.name()), revoked.scope(), null);
    }

    /** In the caller's transaction. */
    void revokeAll(User user) {
        tokens.inForce(user.id()).forEach(ApiToken::revoke);
    }
}
