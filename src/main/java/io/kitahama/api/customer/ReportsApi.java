package io.kitahama.api.customer;

import io.kitahama.access.Actor;
import io.kitahama.access.Allowed;
import io.kitahama.access.Who;
import io.kitahama.platform.Page;
import io.kitahama.platform.Paging;
import io.kitahama.reports.Report;
import io.kitahama.reports.ReportFiles;
import io.kitahama.reports.ReportKind;
import io.kitahama.reports.Reports;
import io.kitahama.reports.Sheet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** A customer's issued documents. Files are in Japanese unless {@code language=en}. */
@RestController
@RequestMapping("/api/v1")
@Allowed(Who.CUSTOMER)
@RequiredArgsConstructor
public class ReportsApi {

    /** Each row maps a column's code to its value. */
    record ReportTable(String title, List<Map<String, Object>> rows) {

        static ReportTable of(Sheet.Table table) {
            return new ReportTable(
                    table.title(),
                    table.rows().stream().map(row -> named(table, row)).toList());
        }

        private static Map<String, Object> named(Sheet.Table table, List<Sheet.Cell> row) {
            Map<String, Object> named = new LinkedHashMap<>();
            for (int column = 0; column < row.size(); column++) {
                Object value = row.get(column).value();
                if (value != null) {
                    named.put(table.headings().get(column).code(), value);
                }
            }
            return named;
        }
    }

    public record ReportAnswer(Report report, List<ReportTable> tables) {

        public static ReportAnswer of(Report report, Reports reports) {
            Sheet sheet = reports.sheet(report, Locale.ENGLISH);
            return new ReportAnswer(
                    report, sheet.tables().stream().map(ReportTable::of).toList());
        }
    }

    private final Reports reports;

    @GetMapping("/reports")
    Page<Report> ownReports(
            Actor.Customer customer, @RequestParam(required = false) @Nullable ReportKind kind, Paging paging) {
        return reports.list(customer.account(), kind, paging);
    }

    @GetMapping("/reports/{id}")
    ReportAnswer ownReport(Actor.Customer customer, @PathVariable long id) {
        return ReportAnswer.of(reports.get(customer.account(), id), reports);
    }

    @GetMapping("/reports/{id}/{format}")
    ResponseEntity<byte[]> ownReportFile(
            Actor.Customer customer,
            @PathVariable long id,
            @PathVariable String format,
            @RequestParam(defaultValue = "ja") Locale language) {
        return ReportFiles.download(reports.sheet(reports.get(customer.account(), id), language), format);
    }
}
