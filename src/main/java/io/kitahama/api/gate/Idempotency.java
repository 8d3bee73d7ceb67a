package io.kitahama.api.gate;

import io.kitahama.access.Caller;
import io.kitahama.api.gate.AnswerStore.Answer;
import io.kitahama.core.Message;
import io.kitahama.core.Sha256;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Supplier;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Component;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.util.ContentCachingResponseWrapper;
import tools.jackson.databind.json.JsonMapper;

/** Serves a POST that carries an Idempotency-Key: the same key gives the same answer and no second effect. */
@Component
public class Idempotency {

    public static final String HEADER = "Idempotency-Key";

    private static final int LONGEST_KEY = 255;

    /** How long a repeat waits for the first request to settle its answer, before it takes that process for dead. */
    private static final Duration SETTLING = Duration.ofSeconds(3);

    private static final Duration PAUSE = Duration.ofMillis(20);

    private final AnswerStore kept;
    private final JsonMapper json;

    Idempotency(AnswerStore kept, JsonMapper json) {
        this.kept = kept;

        this.json = json;
    }

    void serve(BufferedRequest request, HttpServletResponse response, FilterChain chain, HandlerMethod route)
            throws IOException, InterruptedException {
        String key = key(request);
        kept.claim(key, request.fingerprint());
        Supplier<Answer> run = () -> run(request, response, chain);
        Answer answer =
                route.hasMethodAnnotation(ManyTransactions.class) ? kept.stepwise(key, run) : kept.once(key, run);
        if (!answer.settled()) {
            answer = settle(key, answer, request);
        }
        response.setStatus(answer.status());
        response.setContentType(answer.contentType());
        response.getOutputStream().write(answer.body().getBytes(StandardCharsets.UTF_8));
    }

    /** Keys are each caller's own, so nobody can read or block another's by guessing it. */
    private static String key(HttpServletRequest request) {
        String key = request.getHeader(HEADER);
        if (key.isBlank() || key.length() > LONGEST_KEY) {
            throw HttpRefusal.ofField(HEADER, Message.of("api.key.length", LONGEST_KEY));
        }
        return Sha256.hex(
                Caller.current().map(caller -> caller.actor().reference()).orElse("") + "\n" + key);
    }

    private static Answer run(HttpServletRequest request, HttpServletResponse response, FilterChain chain) {
        var held = new ContentCachingResponseWrapper(response);
        try {
            chain.doFilter(request, held);
        } catch (IOException | ServletException failure) {
            throw new IllegalStateException("The route failed", failure);
        }
        boolean settled = held.getStatus() >= HttpStatus.BAD_REQUEST.value()
                || Answers.reader(request).isEmpty();
        return new Answer(
                held.getStatus(),
                held.getContentType(),
                new String(held.getContentAsByteArray(), StandardCharsets.UTF_8),
                settled);
    }

    private Answer settle(String key, Answer first, HttpServletRequest request) throws InterruptedException {
        Optional<Supplier<?>> reader = Answers.reader(request);
        if (reader.isPresent()) {
            String body = json.writeValueAsString(reader.get().get());
            return kept.settle(key, first, body);
        }
        for (long waits = SETTLING.dividedBy(PAUSE); waits > 0; waits--) {
            Optional<Answer> settled = kept.find(key).filter(Answer::settled);
            if (settled.isPresent()) {
                return settled.get();
            }
            Thread.sleep(PAUSE.toMillis());
        }
        return kept.settle(key, first, first.body());
    }
}
