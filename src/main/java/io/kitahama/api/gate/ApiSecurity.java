package io.kitahama.api.gate;

import io.kitahama.access.Actor;
import io.kitahama.access.ApiTokens;
import io.kitahama.access.Caller;
import io.kitahama.platform.DatabaseWatch;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.annotation.Order;
import org.springframework.security.authorization.AuthorizationDecision;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configurers.AbstractHttpConfigurer;
import org.springframework.security.config.http.SessionCreationPolicy;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.authentication.AnonymousAuthenticationFilter;
import org.springframework.web.servlet.HandlerMapping;

/** Programs use bearer tokens only. No cookie counts here, so there is no cross-site request to guard against. */
@Configuration(proxyBeanMethods = false)
@ConditionalOnWebApplication
class ApiSecurity {

    @Bean
    @Order(1)
    SecurityFilterChain apiFilters(
            HttpSecurity http,
            ApiSettings settings,
            ApiTokens tokens,
            @Qualifier("requestMappingHandlerMapping") HandlerMapping routes,
            Idempotency idempotency,
            Problems problems,
            DatabaseWatch database) {
        var gate = new ApiGate(settings, tokens, routes, idempotency, problems, database);
        return http.securityMatcher("/api/**", "/actuator/**", "/v3/api-docs/**")
                .csrf(AbstractHttpConfigurer::disable)
                .logout(AbstractHttpConfigurer::disable)
                .requestCache(AbstractHttpConfigurer::disable)
                .sessionManagement(sessions -> sessions.sessionCreationPolicy(SessionCreationPolicy.STATELESS))
                .addFilterBefore(gate, AnonymousAuthenticationFilter.class)
                .authorizeHttpRequests(paths -> paths.requestMatchers("/actuator/health/**")
                        .permitAll()
                        .requestMatchers("/actuator/**")
                        .access((authentication, request) -> new AuthorizationDecision(callerIsStaff()))
                        // Each route's own rule decides.
                        .anyRequest()
                        .permitAll())
                .exceptionHandling(failures ->
                        failures.authenticationEntryPoint(problems::answer).accessDeniedHandler(problems::answer))
                .build();
    }

    private static boolean callerIsStaff() {
        return Caller.current()
                .filter(caller -> caller.actor() instanceof Actor.Staff)
                .isPresent();
    }
}
