package io.kitahama.api.gate;

import jakarta.servlet.http.HttpServletRequest;
import java.util.Optional;
import java.util.function.Supplier;
import org.springframework.web.context.request.RequestAttributes;
import org.springframework.web.context.request.RequestContextHolder;

/** For a POST whose answer should show work that follows its commit, such as an order's first fills. */
public final class Answers {

    private static final String ATTRIBUTE = Answers.class.getName();

    private Answers() {}

    /**
     * Reads the answer. With an Idempotency-Key the controller runs before the commit, so the answer is read again
     * after it, and that reading is the one sent and kept.
     */
    public static <T> T afterCommit(Supplier<T> reader) {
        RequestContextHolder.currentRequestAttributes()
                .setAttribute(ATTRIBUTE, reader, RequestAttributes.SCOPE_REQUEST);
        return reader.get();
    }

    /** Empty unless this request has run a route that called {@link #afterCommit}. */
    static Optional<Supplier<?>> reader(HttpServletRequest request) {
        return request.getAttribute(ATTRIBUTE) instanceof Supplier<?> reader ? Optional.of(reader) : Optional.empty();
    }
}
