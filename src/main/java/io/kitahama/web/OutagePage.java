package io.kitahama.web;

import io.kitahama.platform.DatabaseWatch;
import io.kitahama.platform.Failures;
import io.kitahama.platform.Installation;
import io.kitahama.web.login.SignedInUser;
import io.kitahama.web.login.WebSecurity;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.Cookie;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Arrays;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import lombok.RequiredArgsConstructor;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.http.HttpHeaders;
import org.springframework.stereotype.Component;
import org.springframework.web.filter.OncePerRequestFilter;
import org.thymeleaf.ITemplateEngine;
import org.thymeleaf.context.Context;

/**
 * Answers a page with 503 while the database is away. It comes before the session's filter and draws the page itself,
 * because the usual way to the error page reads the session, from the database.
 */
@Component
@ConditionalOnWebApplication
@Order(Ordered.HIGHEST_PRECEDENCE + 10)
@RequiredArgsConstructor
class OutagePage extends OncePerRequestFilter {

    private static final Logger LOG = LoggerFactory.getLogger(OutagePage.class);
    private static final Pattern FOR_PROGRAMS = Pattern.compile("/(api|actuator|v3/api-docs)(/.*)?");

    private final DatabaseWatch database;
    private final ITemplateEngine templates;
    private final Languages languages;
    private final Installation installation;

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws ServletException, IOException {
        String path = request.getRequestURI();
        if (database.isDown() && path.equals("/actuator/health")) {
            // The answer is known, and the other checks would wait for the database.
            request.getRequestDispatcher("/actuator/health/readiness").forward(new WithoutSession(request), response);
        } else if (SignedInUser.STATIC_FILE.matcher(path).matches()
                || FOR_PROGRAMS.matcher(path).matches()) {
            chain.doFilter(new WithoutSession(request), response);
        } else if (database.isDown()) {
            answer(request, response);
        } else {
            serve(request, response, chain);
        }
    }

    /** A request can fail on the database before {@link DatabaseWatch} has noticed the outage. */
    private void serve(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws ServletException, IOException {
        try {
            chain.doFilter(request, response);
        } catch (ServletException | RuntimeException failure) {
            if (response.isCommitted() || !Failures.isTemporary(failure)) {
                throw failure;
            }
            LOG.warn("The database could not serve a page: {}", failure.toString());
            answer(request, response);
        }
    }

    private void answer(HttpServletRequest request, HttpServletResponse response) throws IOException {
        int status = HttpServletResponse.SC_SERVICE_UNAVAILABLE;
        var page = new Context(
                languages.resolveLocale(request), Map.of("status", status, "practice", installation.isPractice()));
        response.reset();
        response.setStatus(status);
        response.setContentType("text/html;charset=UTF-8");
        response.setHeader(HttpHeaders.RETRY_AFTER, "10");
        response.setHeader(HttpHeaders.CACHE_CONTROL, "no-store");
        response.setHeader("Content-Security-Policy", WebSecurity.CONTENT_POLICY);
        templates.process("error", page, response.getWriter());
    }

    /** Hides the session cookie from requests that need no session, or Spring would load it from the database. */
    private static final class WithoutSession extends HttpServletRequestWrapper {

        WithoutSession(HttpServletRequest request) {
            super(request);
        }

        @Override
        public Cookie[] getCookies() {
            return Stream.ofNullable(super.getCookies())
                    .flatMap(Arrays::stream)
                    .filter(cookie -> cookie.getName().equals(Languages.PARAMETER))
                    .toArray(Cookie[]::new);
        }
    }
}
