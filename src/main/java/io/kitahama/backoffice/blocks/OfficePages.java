package io.kitahama.backoffice.blocks;

import io.kitahama.core.AccountId;
import io.kitahama.core.Money;
import io.kitahama.core.NotFound;
import io.kitahama.core.Price;
import io.kitahama.core.Series;
import io.kitahama.market.RulesInForce;
import io.kitahama.tabular.CsvOutput;
import io.kitahama.web.Formats;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.i18n.LocaleContextHolder;
import org.springframework.core.MethodParameter;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.method.support.HandlerMethodReturnValueHandler;
import org.springframework.web.method.support.ModelAndViewContainer;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/** Answers with an {@link OfficePage}: as HTML, or with {@code ?export=NAME} as the CSV of that list. */
@Configuration(proxyBeanMethods = false)
@ConditionalOnWebApplication
@SuppressWarnings("deprecation")
@RequiredArgsConstructor
class OfficePages implements WebMvcConfigurer, HandlerMethodReturnValueHandler {

    private final Permissions permissions;
    private final RulesInForce rules;

    @Override
    public void addReturnValueHandlers(List<HandlerMethodReturnValueHandler> handlers) {
        handlers.add(this);
    }

    @Override
    public boolean supportsReturnType(MethodParameter returnType) {
        return returnType.getParameterType() == OfficePage.class;
    }

    @Override
    public void handleReturnValue(
            @Nullable Object value, MethodParameter type, ModelAndViewContainer answer, NativeWebRequest request)
            throws IOException {
        OfficePage page = (OfficePage) Objects.requireNonNull(value);
        String exported = request.getParameter("export");
        if (exported == null) {
            answer.setViewName(page.title() == null ? "backoffice/part" : "backoffice/page");
            answer.addAttribute("page", page).addAttribute("may", permissions);
        } else {
            export(
                    page.listing(exported).orElseThrow(NotFound::new),
                    Objects.requireNonNull(request.getNativeResponse(HttpServletResponse.class)));
            answer.setRequestHandled(true);
        }
    }

    private void export(Listing<?> listing, HttpServletResponse response) throws IOException {
        var formats = new Formats(rules::current, LocaleContextHolder.getLocale());
        Stream<List<Cell>> rows = listing.everyRow();
        String[] header = listing.headings().stream()
                .map(heading -> formats.of(heading.label()))
                .toArray(String[]::new);
        Download.begin(response, listing.name() + "-" + rules.today() + ".csv", Download.CSV);
        try (CsvOutput csv = CsvOutput.forSpreadsheets(response.getOutputStream(), header)) {
            rows.forEach(cells -> csv.row(
                    cells.stream().map(cell -> exported(cell.value(), formats)).toList()));
        }
    }

    /** Figures stay figures, which a spreadsheet can sum, and a series keeps its code. */
    private Object exported(@Nullable Object value, Formats formats) {
        if (value == null) {
            return "";
        } else if (value instanceof Money money) {
            return rules.denomination().decimal(money);
        } else if (value instanceof Price price) {
            return price.value();
        } else if (value instanceof Instant instant) {
            return formats.seconds(instant);
        }
        boolean plain = value instanceof Number || value instanceof Series || value instanceof AccountId;
        return plain ? value : formats.of(value);
    }
}
