package io.kitahama.api.gate;

import io.kitahama.core.Message;
import io.kitahama.core.Refusal;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;

/** A request turned down for its form, before any business rule has seen it. */
final class HttpRefusal extends Refusal {

    private final HttpStatus status;
    private final @Nullable String field;

    HttpRefusal(HttpStatus status, String code, Message reason) {
        this(status, code, reason, null);
    }

    private HttpRefusal(HttpStatus status, String code, Message reason, @Nullable String field) {
        super(code, reason);
        this.status = status;
        this.field = field;
    }

    static HttpRefusal ofField(String field, Message fault) {
        return new HttpRefusal(HttpStatus.BAD_REQUEST, "INVALID_REQUEST", Message.of("api.field", field, fault), field);
    }

    static HttpRefusal unauthenticated() {
        return new HttpRefusal(HttpStatus.UNAUTHORIZED, "UNAUTHENTICATED", Message.of("api.unauthenticated"));
    }

    HttpStatus status() {
        return status;
    }

    @Nullable
    String field() {
        return field;
    }
}
