package io.kitahama.core;

/** The thing asked for does not exist, or is another customer's. Both get the same answer (404). */
public final class NotFound extends Refusal {

    public NotFound() {
        super("NOT_FOUND", "core.notFound");
    }
}
