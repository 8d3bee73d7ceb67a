package io.kitahama.api.gate;

import io.kitahama.core.BadFile;
import io.kitahama.core.Forbidden;
import io.kitahama.core.Message;
import io.kitahama.core.NotFound;
import io.kitahama.core.Refusal;
import io.kitahama.platform.Failures;
import io.kitahama.web.RefusalStatuses;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Locale;
import java.util.OptionalLong;
import lombok.RequiredArgsConstructor;
import org.apache.tomcat.util.http.InvalidParameterException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.converter.HttpMessageNotReadableException;
import org.springframework.security.access.AccessDeniedException;
import org.springframework.security.core.AuthenticationException;
import org.springframework.stereotype.Component;
import org.springframework.web.ErrorResponse;
import org.springframework.web.bind.MissingServletRequestParameterException;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.method.annotation.MethodArgumentTypeMismatchException;
import org.springframework.web.servlet.HandlerExceptionResolver;
import org.springframework.web.servlet.ModelAndView;
import tools.jackson.databind.json.JsonMapper;

/** Answers every failure under {@code /api} with a {@link Problem}. */
@Component
@Order(Ordered.HIGHEST_PRECEDENCE)
@RequiredArgsConstructor
class Problems implements HandlerExceptionResolver {

    private static final Logger LOG = LoggerFactory.getLogger(Problems.class);

    private final JsonMapper json;

    /** Japanese for a caller who prefers it, and else English. The host's own locale never matters. */
    static Locale languageOf(HttpServletRequest request) {
        boolean asked = request.getHeader(HttpHeaders.ACCEPT_LANGUAGE) != null;
        return asked && request.getLocale().getLanguage().equals("ja") ? Locale.JAPANESE : Locale.ENGLISH;
    }

    @Override
    public @Nullable ModelAndView resolveException(
            HttpServletRequest request, HttpServletResponse response, @Nullable Object handler, Exception failure) {
        if (!request.getRequestURI().startsWith("/api/")) {
            return null;
        }
        answer(request, response, failure);
        return new ModelAndView();
    }

    void answer(HttpServletRequest request, HttpServletResponse response, Exception failure) {
        if (response.isCommitted()) {
            return;
        }
        Problem problem =
                problem(request, Failures.cause(failure, Refusal.class).orElseGet(() -> explain(failure)));
        response.resetBuffer();
        response.setStatus(problem.status());
        response.setContentType(MediaType.APPLICATION_PROBLEM_JSON_VALUE);
        if (failure instanceof ErrorResponse standard) {
            standard.getHeaders().toSingleValueMap().forEach(response::setHeader);
        }
        switch (HttpStatus.valueOf(problem.status())) {
            case UNAUTHORIZED -> response.setHeader(HttpHeaders.WWW_AUTHENTICATE, "Bearer");
            case TOO_MANY_REQUESTS -> response.setHeader(HttpHeaders.RETRY_AFTER, "60");
            case SERVICE_UNAVAILABLE -> response.setHeader(HttpHeaders.RETRY_AFTER, "1");
            default -> {}
        }
        try {
            response.getOutputStream().write(json.writeValueAsBytes(problem));
        } catch (IOException callerHasGone) {
            LOG.debug("The caller left before the answer", callerHasGone);
        }
    }

    private static Problem problem(HttpServletRequest request, Refusal refusal) {
        HttpStatus status = status(refusal);
        OptionalLong line = refusal instanceof BadFile file ? file.line() : OptionalLong.empty();
        return new Problem(
                "about:blank",
                status.getReasonPhrase(),
                status.value(),
                refusal.code(),
                refusal.reason().in(languageOf(request)),
                request.getRequestURI(),
                refusal instanceof HttpRefusal http ? http.field() : null,
                line.isPresent() ? line.getAsLong() : null);
    }

    private static HttpStatus status(Refusal refusal) {
        if (refusal instanceof HttpRefusal http) {
            return http.status();
        }
        return RefusalStatuses.status(refusal);
    }

    private static Refusal explain(Exception failure) {
        if (Failures.isTemporary(failure)) {
            LOG.warn("The database could not serve a request: {}", failure.toString());
            return new HttpRefusal(HttpStatus.SERVICE_UNAVAILABLE, "TRY_AGAIN", Message.of("api.unavailable"));
        }
        if (failure instanceof AuthenticationException) {
            return HttpRefusal.unauthenticated();
        }
        if (failure instanceof AccessDeniedException) {
            return new Forbidden("FORBIDDEN", "access.forbidden");
        }
        if (failure instanceof HttpMessageNotReadableException) {
            return BadInput.ofBody(failure.getCause());
        }
        if (failure instanceof MethodArgumentTypeMismatchException mismatch) {
            // An id that cannot be one names no record.
            return mismatch.getParameter().hasParameterAnnotation(PathVariable.class)
                    ? new NotFound()
                    : HttpRefusal.ofField(mismatch.getName(), BadInput.expected(mismatch.getRequiredType()));
        }
        if (failure instanceof MissingServletRequestParameterException missing) {
            return HttpRefusal.ofField(missing.getParameterName(), Message.of("api.field.missing"));
        }
        if (failure instanceof ErrorResponse standard
                && standard.getStatusCode().is4xxClientError()) {
            HttpStatus status = HttpStatus.valueOf(standard.getStatusCode().value());
            Message reason =
                    status == HttpStatus.NOT_FOUND ? Message.of("api.route.unknown") : Message.of("api.route.misused");
            return new HttpRefusal(status, status.name(), reason);
        }
        if (Failures.cause(failure, InvalidParameterException.class).isPresent()) {
            return new HttpRefusal(HttpStatus.BAD_REQUEST, "INVALID_REQUEST", Message.of("api.route.misused"));
        }
        LOG.error("A request failed", failure);
        return new HttpRefusal(HttpStatus.INTERNAL_SERVER_ERROR, "INTERNAL_ERROR", Message.of("api.failed"));
    }
}
