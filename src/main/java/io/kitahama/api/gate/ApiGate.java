package io.kitahama.api.gate;

import io.kitahama.access.ApiTokens;
import io.kitahama.access.Caller;
import io.kitahama.access.RouteGuard;
import io.kitahama.core.Message;
import io.kitahama.platform.DatabaseWatch;
import jakarta.servlet.FilterChain;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.InputStream;
import java.time.Instant;
import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.web.filter.OncePerRequestFilter;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerExecutionChain;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.util.ServletRequestPathUtils;

/** What every API request passes, in order: room in the server, its token, its rate, its right to the route, its size, its key. */
final class ApiGate extends OncePerRequestFilter {

    private static final Pattern BEARER = Pattern.compile("Bearer +(\\S{1,200})", Pattern.CASE_INSENSITIVE);

    /** Staff and monitors must get through a rush of customers. */
    private static final Pattern ALWAYS_SERVED = Pattern.compile("/api/v1/staff/|/actuator/");

    private final ApiSettings settings;
    private final ApiTokens tokens;
    private final HandlerMapping routes;
    private final Idempotency idempotency;
    private final Problems problems;
    private final RateLimit rate;
    private final Admission admission;
    private final DatabaseWatch database;

    ApiGate(
            ApiSettings settings,
            ApiTokens tokens,
            HandlerMapping routes,
            Idempotency idempotency,
            Problems problems,
            DatabaseWatch database) {
        this.settings = settings;
        this.tokens = tokens;
        this.routes = routes;
        this.idempotency = idempotency;
        this.problems = problems;
        this.rate = new RateLimit(settings.requestsPerMinute());
        this.admission = new Admission(settings.requestsAtOnce(), settings.requestsWaiting(), settings.longestWait());
        this.database = database;
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain) {
        try {
            if (database.isDown() && !request.getRequestURI().startsWith("/actuator/health")) {
                throw new HttpRefusal(HttpStatus.SERVICE_UNAVAILABLE, "TRY_AGAIN", Message.of("api.unavailable"));
            }
            if (ALWAYS_SERVED.matcher(request.getRequestURI()).lookingAt()) {
                serve(request, response, chain);
            } else {
                serveInTurn(request, response, chain);
            }
        } catch (Exception failure) {
            problems.answer(request, response, failure);
        }
    }

    private void serveInTurn(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws Exception {
        admission.enter();
        try {
            serve(request, response, chain);
        } finally {
            admission.leave();
        }
    }

    private void serve(HttpServletRequest request, HttpServletResponse response, FilterChain chain) throws Exception {
        admit(request);
        if (RouteGuard.isReading(request)) {
            chain.doFilter(request, response);
        } else {
            change(request, response, chain);
        }
    }

    private void admit(HttpServletRequest request) {
        Optional<String> header = Optional.ofNullable(request.getHeader(HttpHeaders.AUTHORIZATION));
        Optional<Caller> caller = header.map(BEARER::matcher)
                .filter(Matcher::matches)
                .flatMap(bearer -> tokens.authenticate(bearer.group(1)));
        rate.count(caller.map(known -> known.actor().reference()).orElseGet(request::getRemoteAddr), Instant.now());
        if (header.isPresent()) {
            caller.orElseThrow(HttpRefusal::unauthenticated).makeCurrent();
        }
    }

    private void change(HttpServletRequest request, HttpServletResponse response, FilterChain chain) throws Exception {
        HandlerMethod route = route(request);
        // Before the body is read or a key is stored, so that a stranger costs neither.
        RouteGuard.check(request, route);
        BufferedRequest buffered = takesFile(route)
                ? new BufferedRequest(request, settings.largestFile(), MediaType.APPLICATION_OCTET_STREAM)
                : new BufferedRequest(request, settings.largestBody(), MediaType.APPLICATION_JSON);
        if (request.getMethod().equals("POST") && request.getHeader(Idempotency.HEADER) != null) {
            idempotency.serve(buffered, response, chain, route);
        } else {
            chain.doFilter(buffered, response);
        }
    }

    private HandlerMethod route(HttpServletRequest request) throws Exception {
        ServletRequestPathUtils.parseAndCache(request);
        HandlerExecutionChain found = routes.getHandler(request);
        if (found != null && found.getHandler() instanceof HandlerMethod route) {
            return route;
        }
        throw new HttpRefusal(HttpStatus.NOT_FOUND, "NOT_FOUND", Message.of("api.route.unknown"));
    }

    private static boolean takesFile(HandlerMethod route) {
        return Arrays.stream(route.getMethod().getParameterTypes())
                .anyMatch(type -> type == byte[].class || type == InputStream.class);
    }
}
