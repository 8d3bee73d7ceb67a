package io.kitahama.backoffice.operations;

import io.kitahama.access.Actor;
import io.kitahama.access.Allowed;
import io.kitahama.access.Who;
import io.kitahama.core.AccountId;
import io.kitahama.core.Message;
import io.kitahama.market.RulesInForce;
import io.kitahama.platform.Paging;
import io.kitahama.reports.ExchangeReports;
import io.kitahama.reports.ReportFiles;
import io.kitahama.reports.ReportKind;
import io.kitahama.reports.ReportRun;
import io.kitahama.reports.Reports;
import io.kitahama.reports.Sheet;
import io.kitahama.web.Choice;
import io.kitahama.web.Done;
import io.kitahama.web.Form;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotNull;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Locale;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.http.ResponseEntity;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;

/** Every customer's documents, and the reports to the exchange. */
@Controller
@RequestMapping(ReportDesk.HOME)
@Allowed(Who.STAFF)
@RequiredArgsConstructor
class ReportDesk {

    static final String HOME = "/backoffice/reports";

    /** What staff can ask for. */
    enum ExchangeReport {
        LARGE_POSITIONS,
        WEEK,
        MONTH
    }

    record Filter(@Nullable AccountId account, @Nullable ReportKind kind) {}

    record ReissueForm(@NotNull AccountId account, @NotNull LocalDate day) {}

    record ExchangeReportForm(
            @NotNull ExchangeReport report, @NotNull LocalDate day) {}

    private final RulesInForce rules;
    private final Reports reports;
    private final ReportRun run;
    private final ExchangeReports exchange;

    @GetMapping
    String list(Form form, Paging paging, Model model) {
        model.addAttribute("kinds", ReportKind.values());
        form.attempt(() -> {
                    Filter by = form.as(Filter.class);
                    return reports.list(by.account(), by.kind(), paging);
                })
                .ifPresent(page -> model.addAttribute("documents", page));
        return "reports/issued";
    }

    @GetMapping("/{id}")
    String document(@PathVariable long id, Locale language, Model model) {
        model.addAttribute("sheet", reports.sheet(reports.get(id), language));
        model.addAttribute("path", HOME + "/" + id);
        return "reports/document";
    }

    @GetMapping("/{id}/{format}")
    ResponseEntity<byte[]> file(@PathVariable long id, @PathVariable String format, Locale language) {
        return ReportFiles.download(reports.sheet(reports.get(id), language), format);
    }

    @PostMapping("/reissue")
    @Allowed(Who.OPERATIONS)
    String reissue(Actor.Staff staff, @Valid ReissueForm entered, Form form) {
        return form.once(() -> {
            long issued = run.reissue(staff, entered.account(), entered.day());
            return Done.at(HOME + "?account=" + entered.account(), Message.of("reports.page.reissued", issued));
        });
    }

    @GetMapping("/exchange")
    String exchangeReport(@RequestParam(defaultValue = "") String report, Form form, Locale language, Model model) {
        model.addAttribute("today", rules.today());
        model.addAttribute(
                "choices",
                Arrays.stream(ExchangeReport.values())
                        .map(each -> new Choice(each, Message.of("reports.page." + each)))
                        .toList());
        if (!report.isBlank()) {
            form.attempt(() -> sheet(form.as(ExchangeReportForm.class), language))
                    .ifPresent(sheet -> model.addAttribute("sheet", sheet));
        }
        return "reports/exchange";
    }

    @GetMapping("/exchange/{format}")
    ResponseEntity<byte[]> exchangeFile(@PathVariable String format, @Valid ExchangeReportForm asked, Locale language) {
        return ReportFiles.download(sheet(asked, language), format);
    }

    private Sheet sheet(ExchangeReportForm asked, Locale language) {
        LocalDate day = asked.day();
        return switch (asked.report()) {
            case LARGE_POSITIONS -> exchange.largePositionSheet(day, language);
            case WEEK -> exchange.volumeSheet(ExchangeReports.Span.WEEK, day, language);
            case MONTH -> exchange.volumeSheet(ExchangeReports.Span.MONTH, day, language);
        };
    }
}
