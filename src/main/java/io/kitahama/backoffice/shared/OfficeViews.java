package io.kitahama.backoffice.shared;

import io.kitahama.backoffice.blocks.Permissions;
import io.kitahama.core.NotFound;
import io.kitahama.market.RulesInForce;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.i18n.LocaleContextHolder;
import org.springframework.core.Ordered;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/**
 * Completes every back-office page. Its template gets {@code may} ({@link Permissions}) and {@code looks}
 * ({@link Looks}). With {@code ?export=NAME}, the {@link DeskList} of that name is sent in place of the page.
 */
@Configuration(proxyBeanMethods = false)
@ConditionalOnWebApplication
@RequiredArgsConstructor
class OfficeViews implements WebMvcConfigurer, HandlerInterceptor {

    private final Permissions permissions;
    private final RulesInForce rules;

    /** Last in order, so first after the desk: an export must not use up the message that waits for the next page. */
    @Override
    public void addInterceptors(InterceptorRegistry interceptors) {
        interceptors.addInterceptor(this).addPathPatterns("/backoffice/**").order(Ordered.LOWEST_PRECEDENCE);
    }

    @Override
    public void postHandle(
            HttpServletRequest request, HttpServletResponse response, Object handler, @Nullable ModelAndView page)
            throws IOException {
        String view = page == null ? null : page.getViewName();
        if (page == null || view == null || view.startsWith("redirect:")) {
            return;
        }
        String export = request.getParameter("export");
        if (export == null) {
            page.addObject("may", permissions).addObject("looks", new Looks());
        } else {
            new CsvExport(rules, LocaleContextHolder.getLocale()).send(listNamed(export, page), response);
            page.clear();
        }
    }

    private static DeskList<?> listNamed(String name, ModelAndView page) {
        for (Object attribute : page.getModel().values()) {
            if (attribute instanceof DeskList<?> list && list.name().equals(name)) {
                return list;
            }
        }
        throw new NotFound();
    }
}
