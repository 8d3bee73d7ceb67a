package io.kitahama.web.login;

import io.kitahama.access.Logins;
import io.kitahama.access.Users;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.annotation.Order;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.core.AuthenticationException;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.authentication.AnonymousAuthenticationFilter;
import org.springframework.security.web.header.writers.ReferrerPolicyHeaderWriter.ReferrerPolicy;
import org.springframework.security.web.savedrequest.HttpSessionRequestCache;

/** Pages use a form login, a session in the database and CSRF tokens. Each route's own rule says who may see it. */
@Configuration(proxyBeanMethods = false)
@ConditionalOnWebApplication
public class WebSecurity {

    public static final String CONTENT_POLICY = "default-src 'none'; script-src 'self'; style-src 'self';"
            + " img-src 'self' data:; font-src 'self'; connect-src 'self'; form-action 'self'; base-uri 'none';"
            + " frame-ancestors 'none'";

    @Bean
    @Order(2)
    SecurityFilterChain pageFilters(HttpSecurity http, Logins logins, Users users) {
        var login = new FormLogin(logins);
        var pagesAskedFor = new HttpSessionRequestCache();
        pagesAskedFor.setRequestMatcher(request -> request.getMethod().equals("GET") && !isFromHtmx(request));
        return http.authenticationManager(login)
                .formLogin(form -> form.loginPage("/login")
                        .authenticationDetailsSource(login)
                        .failureHandler(login))
                .logout(logout -> logout.logoutSuccessUrl("/login?out"))
                .requestCache(cache -> cache.requestCache(pagesAskedFor))
                .addFilterBefore(new SignedInUser(users, logins), AnonymousAuthenticationFilter.class)
                .exceptionHandling(failures -> failures.authenticationEntryPoint(WebSecurity::askToLogIn))
                .headers(headers -> headers.contentSecurityPolicy(policy -> policy.policyDirectives(CONTENT_POLICY))
                        .referrerPolicy(referrer -> referrer.policy(ReferrerPolicy.SAME_ORIGIN)))
                .build();
    }

    private static void askToLogIn(
            HttpServletRequest request, HttpServletResponse response, AuthenticationException cause)
            throws IOException {
        if (isFromHtmx(request)) {
            // A plain redirect would put the login page inside the page that asked.
            response.setHeader("HX-Redirect", "/login");
            response.setStatus(HttpServletResponse.SC_UNAUTHORIZED);
        } else {
            response.sendRedirect("/login");
        }
    }

    private static boolean isFromHtmx(HttpServletRequest request) {
        return request.getHeader("HX-Request") != null;
    }
}
