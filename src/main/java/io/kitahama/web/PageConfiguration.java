package io.kitahama.web;

import io.kitahama.market.RulesInForce;
import io.kitahama.platform.Installation;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.validation.Valid;
import java.time.Clock;
import java.util.List;
import java.util.Objects;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.MethodParameter;
import org.springframework.web.bind.support.WebDataBinderFactory;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.method.support.ModelAndViewContainer;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/** Hands controllers their {@link Form} and its record, and every template {@code f} ({@link Formats}) and {@code ui} ({@link Screen}). */
@Configuration(proxyBeanMethods = false)
@ConditionalOnWebApplication
@RequiredArgsConstructor
class PageConfiguration implements WebMvcConfigurer {

    private final Submissions submissions;
    private final RulesInForce rules;
    private final Languages languages;
    private final List<Menu> menus;
    private final Clock clock;
    private final Installation installation;
    private final FormBinder binder;

    @Override
    public void addArgumentResolvers(List<HandlerMethodArgumentResolver> resolvers) {
        resolvers.add(new FormArgument());
    }

    @Override
    public void addInterceptors(InterceptorRegistry interceptors) {
        interceptors.addInterceptor(new TemplateHelpers());
    }

    private final class TemplateHelpers implements HandlerInterceptor {

        @Override
        public void postHandle(
                HttpServletRequest request, HttpServletResponse response, Object handler, @Nullable ModelAndView page) {
            String view = page == null ? null : page.getViewName();
            if (page == null || view == null || view.startsWith("redirect:")) {
                return;
            }
            Languages.switchedBy(request).ifPresent(language -> languages.setLocale(request, response, language));
            // A form's outcome is shown once. Keep it from htmx fragments, and from the error page of a missing icon.
            boolean whole = request.getHeader("HX-Request") == null && !view.equals("error");
            Outcome outcome = whole ? submissions.take(request, response).orElse(null) : null;
            page.addObject("f", new Formats(rules::current, languages.resolveLocale(request)));
            page.addObject("ui", new Screen(request, outcome, menus, clock, installation));
            page.addObject("charts", new RiskCharts());
        }
    }

    private final class FormArgument implements HandlerMethodArgumentResolver {

        @Override
        public boolean supportsParameter(MethodParameter parameter) {
            Class<?> type = parameter.getParameterType();
            return type == Form.class || (type.isRecord() && parameter.hasParameterAnnotation(Valid.class));
        }

        @Override
        public Object resolveArgument(
                MethodParameter parameter,
                @Nullable ModelAndViewContainer container,
                NativeWebRequest request,
                @Nullable WebDataBinderFactory binders) {
            var form = new Form(
                    Objects.requireNonNull(request.getNativeRequest(HttpServletRequest.class)),
                    Objects.requireNonNull(request.getNativeResponse(HttpServletResponse.class)),
                    submissions,
                    binder);
            Class<?> type = parameter.getParameterType();
            return type == Form.class ? form : form.as(type.asSubclass(Record.class));
        }
    }
}
