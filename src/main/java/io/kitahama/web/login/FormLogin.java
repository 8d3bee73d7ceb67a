package io.kitahama.web.login;

import io.kitahama.access.Logins;
import io.kitahama.access.User;
import io.kitahama.core.Refusal;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Objects;
import org.springframework.security.authentication.AuthenticationDetailsSource;
import org.springframework.security.authentication.AuthenticationManager;
import org.springframework.security.authentication.BadCredentialsException;
import org.springframework.security.authentication.LockedException;
import org.springframework.security.authentication.UsernamePasswordAuthenticationToken;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.AuthenticationException;
import org.springframework.security.core.authority.AuthorityUtils;
import org.springframework.security.web.authentication.AuthenticationFailureHandler;

/** Hands the login form's three fields to {@link Logins}. The session then keeps nothing but the user's id. */
final class FormLogin
        implements AuthenticationManager,
                AuthenticationDetailsSource<HttpServletRequest, String>,
                AuthenticationFailureHandler {

    private final Logins logins;

    FormLogin(Logins logins) {
        this.logins = logins;
    }

    @Override
    public String buildDetails(HttpServletRequest request) {
        return Objects.requireNonNullElse(request.getParameter("code"), "");
    }

    @Override
    public Authentication authenticate(Authentication form) {
        try {
            User user = logins.authenticate(
                    form.getName(), String.valueOf(form.getCredentials()), String.valueOf(form.getDetails()));
            return UsernamePasswordAuthenticationToken.authenticated(
                    Long.toString(user.id()), null, AuthorityUtils.NO_AUTHORITIES);
        } catch (Refusal refusal) {
            throw refusal.code().equals("LOGIN_LOCKED")
                    ? new LockedException(refusal.getMessage())
                    : new BadCredentialsException(refusal.getMessage());
        }
    }

    @Override
    public void onAuthenticationFailure(
            HttpServletRequest request, HttpServletResponse response, AuthenticationException failure)
            throws IOException {
        response.sendRedirect(failure instanceof LockedException ? "/login?locked" : "/login?error");
    }
}
