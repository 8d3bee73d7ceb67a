package io.kitahama.portal.account;

import io.kitahama.access.Actor;
import io.kitahama.access.Allowed;
import io.kitahama.access.Who;
import io.kitahama.platform.Paging;
import io.kitahama.reports.ReportFiles;
import io.kitahama.reports.ReportKind;
import io.kitahama.reports.Reports;
import io.kitahama.web.Form;
import java.util.Locale;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.http.ResponseEntity;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;

/** The customer's own documents. */
@Controller
@RequestMapping("/portal/reports")
@Allowed(Who.CUSTOMER)
@RequiredArgsConstructor
class ReportPages {

    record Filter(@Nullable ReportKind kind) {}

    private final Reports reports;

    @GetMapping
    String list(Actor.Customer customer, Form form, Paging paging, Model model) {
        model.addAttribute("kinds", ReportKind.values());
        form.attempt(() ->
                        reports.list(customer.account(), form.as(Filter.class).kind(), paging))
                .ifPresent(page -> model.addAttribute("documents", page));
        return "reports/own";
    }

    @GetMapping("/{id}")
    String document(Actor.Customer customer, @PathVariable long id, Locale language, Model model) {
        model.addAttribute("sheet", reports.sheet(reports.get(customer.account(), id), language));
        model.addAttribute("path", "/portal/reports/" + id);
        return "reports/document";
    }

    @GetMapping("/{id}/{format}")
    ResponseEntity<byte[]> file(
            Actor.Customer customer, @PathVariable long id, @PathVariable String format, Locale language) {
        return ReportFiles.download(reports.sheet(reports.get(customer.account(), id), language), format);
    }
}
