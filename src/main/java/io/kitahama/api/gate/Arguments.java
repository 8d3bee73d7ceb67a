package io.kitahama.api.gate;

import io.kitahama.core.AccountId;
import io.kitahama.core.Message;
import io.kitahama.core.Refusal;
import io.kitahama.core.Series;
import io.kitahama.platform.Paging;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.MethodParameter;
import org.springframework.format.Formatter;
import org.springframework.format.FormatterRegistry;
import org.springframework.web.bind.support.WebDataBinderFactory;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.method.support.ModelAndViewContainer;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/** Lets a controller take a {@link Paging}, and the trade's values as parameters and path variables. */
@Configuration(proxyBeanMethods = false)
class Arguments implements WebMvcConfigurer {

    @Override
    public void addFormatters(FormatterRegistry formats) {
        formats.addFormatterForFieldType(Series.class, new Plain<>(Series::parse));
        formats.addFormatterForFieldType(AccountId.class, new Plain<>(id -> new AccountId(Long.parseLong(id))));
    }

    @Override
    public void addArgumentResolvers(List<HandlerMethodArgumentResolver> resolvers) {
        resolvers.add(new PagingArgument());
    }

    /** Spring takes a blank for null without asking a formatter. */
    private record Plain<T>(Function<String, T> reader) implements Formatter<T> {

        @Override
        public T parse(String text, Locale locale) {
            return reader.apply(text);
        }

        @Override
        public String print(T value, Locale locale) {
            return value.toString();
        }
    }

    /** From the parameters {@code cursor}, {@code limit} and {@code order}. */
    private static final class PagingArgument implements HandlerMethodArgumentResolver {

        @Override
        public boolean supportsParameter(MethodParameter parameter) {
            return parameter.getParameterType() == Paging.class;
        }

        @Override
        public Paging resolveArgument(
                MethodParameter parameter,
                @Nullable ModelAndViewContainer container,
                NativeWebRequest request,
                @Nullable WebDataBinderFactory binders) {
            String limit = given(request, "limit").orElse(String.valueOf(Paging.USUAL_SIZE));
            if (!limit.matches("[0-9]{1,9}")) {
                throw new Refusal("INVALID_REQUEST", "platform.page.size", Paging.LARGEST_SIZE);
            }
            String order = given(request, "order").orElse("newest");
            if (!order.matches("newest|oldest")) {
                throw HttpRefusal.ofField("order", Message.of("api.field.oneOf", "newest, oldest"));
            }
            return new Paging(given(request, "cursor").orElse(null), Integer.parseInt(limit), order.equals("oldest"));
        }

        private static Optional<String> given(NativeWebRequest request, String name) {
            return Optional.ofNullable(request.getParameter(name)).filter(value -> !value.isEmpty());
        }
    }
}
