package io.kitahama.reports;

import io.kitahama.core.NotFound;
import io.kitahama.reports.print.PdfSheet;
import java.nio.charset.StandardCharsets;
import org.springframework.http.ContentDisposition;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;

/** Makes the files that are downloaded. */
public final class ReportFiles {

    private ReportFiles() {}

    /** The answer to a request for the sheet as {@code csv} or {@code pdf}. */
    public static ResponseEntity<byte[]> download(Sheet sheet, String format) {
        var attachment = ContentDisposition.attachment()
                .filename(sheet.fileName() + "." + format)
                .build();
        var answer = ResponseEntity.ok().header(HttpHeaders.CONTENT_DISPOSITION, attachment.toString());
        return switch (format) {
            case "csv" ->
                answer.contentType(new MediaType("text", "csv", StandardCharsets.UTF_8))
                        .body(sheet.csv());
            case "pdf" -> answer.contentType(MediaType.APPLICATION_PDF).body(PdfSheet.of(sheet));
            default -> throw new NotFound();
        };
    }
}
