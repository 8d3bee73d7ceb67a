package io.kitahama.web.login;

import io.kitahama.access.Caller;
import io.kitahama.access.Logins;
import io.kitahama.access.Scope;
import io.kitahama.access.User;
import io.kitahama.access.Users;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.regex.Pattern;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.web.filter.OncePerRequestFilter;

/** Reads a session's user afresh for each request, and sends staff who lack a second factor to set one up. */
public final class SignedInUser extends OncePerRequestFilter {

    public static final Pattern STATIC_FILE = Pattern.compile("/(assets|webjars)/.*|/favicon\\.ico");

    private final Users users;
    private final Logins logins;

    SignedInUser(Users users, Logins logins) {
        this.users = users;
        this.logins = logins;
    }

    @Override
    protected boolean shouldNotFilter(HttpServletRequest request) {
        return STATIC_FILE.matcher(request.getRequestURI()).matches();
    }

    @Override
    protected boolean shouldNotFilterErrorDispatch() {
        return false;
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws ServletException, IOException {
        Authentication session = SecurityContextHolder.getContext().getAuthentication();
        User user = session != null && session.getPrincipal() instanceof String id
                ? users.find(Long.parseLong(id)).filter(User::enabled).orElse(null)
                : null;
        if (user == null) {
            SecurityContextHolder.clearContext();
        } else if (logins.mustSetUpSecondFactor(user)
                && !request.getRequestURI().matches("/error|" + SecurityPages.SECOND_FACTOR)) {
            response.sendRedirect(SecurityPages.SECOND_FACTOR);
            return;
        } else {
            new Caller(user.actor(), Scope.FULL).makeCurrent();
        }
        chain.doFilter(request, response);
    }
}
