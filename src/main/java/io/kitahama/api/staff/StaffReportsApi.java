package io.kitahama.api.staff;

import io.kitahama.access.Actor;
import io.kitahama.access.Allowed;
import io.kitahama.access.Who;
import io.kitahama.api.customer.ReportsApi.ReportAnswer;
import io.kitahama.api.openapi.PublishedAs;
import io.kitahama.core.AccountId;
import io.kitahama.platform.Page;
import io.kitahama.platform.Paging;
import io.kitahama.reports.ExchangeReports;
import io.kitahama.reports.Report;
import io.kitahama.reports.ReportFiles;
import io.kitahama.reports.ReportKind;
import io.kitahama.reports.ReportRun;
import io.kitahama.reports.Reports;
import java.time.LocalDate;
import java.util.Locale;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** Every account's documents, and the reports to the exchange. Files are in Japanese unless {@code language=en}. */
@RestController
@RequestMapping("/api/v1/staff")
@Allowed(Who.STAFF)
@PublishedAs("ReportsApi")
@RequiredArgsConstructor
class StaffReportsApi {

    record Reissue(AccountId account, LocalDate tradingDay) {}

    record Reissued(long issued) {}

    private final Reports reports;
    private final ReportRun run;
    private final ExchangeReports exchange;

    @GetMapping("/reports")
    Page<Report> reports(
            @RequestParam(required = false) @Nullable AccountId account,
            @RequestParam(required = false) @Nullable ReportKind kind,
            Paging paging) {
        return reports.list(account, kind, paging);
    }

    @GetMapping("/reports/{id}")
    ReportAnswer report(@PathVariable long id) {
        return ReportAnswer.of(reports.get(id), reports);
    }

    @GetMapping("/reports/{id}/{format}")
    ResponseEntity<byte[]> reportFile(
            @PathVariable long id, @PathVariable String format, @RequestParam(defaultValue = "ja") Locale language) {
        return ReportFiles.download(reports.sheet(reports.get(id), language), format);
    }

    @PostMapping("/reports/reissue")
    @Allowed(Who.OPERATIONS)
    Reissued reissue(Actor.Staff staff, @RequestBody Reissue request) {
        return new Reissued(run.reissue(staff, request.account(), request.tradingDay()));
    }

    @GetMapping("/large-positions")
    Page<ExchangeReports.LargePosition> largePositions(@RequestParam LocalDate date) {
        return Page.whole(exchange.largePositions(date));
    }

    @GetMapping("/large-positions/{format}")
    ResponseEntity<byte[]> largePositionsFile(
            @PathVariable String format,
            @RequestParam LocalDate date,
            @RequestParam(defaultValue = "ja") Locale language) {
        return ReportFiles.download(exchange.largePositionSheet(date, language), format);
    }

    @GetMapping("/investor-categories")
    Page<ExchangeReports.CategoryVolume> volumes(
            @RequestParam ExchangeReports.Span span, @RequestParam LocalDate date) {
        return Page.whole(exchange.volumes(span, date));
    }

    @GetMapping("/investor-categories/{format}")
    ResponseEntity<byte[]> volumesFile(
            @PathVariable String format,
            @RequestParam ExchangeReports.Span span,
            @RequestParam LocalDate date,
            @RequestParam(defaultValue = "ja") Locale language) {
        return ReportFiles.download(exchange.volumeSheet(span, date, language), format);
    }
}
