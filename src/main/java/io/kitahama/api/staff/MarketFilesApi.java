package io.kitahama.api.staff;

import io.kitahama.access.Actor;
import io.kitahama.access.Allowed;
import io.kitahama.access.Who;
import io.kitahama.api.staff.ApprovalsApi.Asked;
import io.kitahama.core.Price;
import io.kitahama.market.FileReceipt;
import io.kitahama.market.MarketFiles;
import io.kitahama.market.SqValues;
import io.kitahama.market.StoredFile;
import io.kitahama.market.StoredFiles;
import io.kitahama.platform.Page;
import io.kitahama.platform.Paging;
import io.kitahama.tabular.InputFile;
import java.time.LocalDate;
import java.util.Objects;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** What staff bring in from the exchange and the clearing house: files, and SQ values. */
@RestController
@RequestMapping("/api/v1/staff")
@RequiredArgsConstructor
class MarketFilesApi {

    private final MarketFiles files;
    private final StoredFiles stored;
    private final SqValues sqValues;

    /** @param reason needed for a value that is far from the last price */
    record SqRequest(
            String underlying,
            LocalDate date,
            Price value,
            @Nullable String reason) {}

    @PostMapping("/files/{kind}")
    @Allowed({Who.OPERATIONS, Who.RISK})
    FileReceipt loadFile(
            Actor.Staff loader,
            @PathVariable String kind,
            @RequestParam(required = false) @Nullable LocalDate date,
            @RequestParam(required = false) @Nullable String name,
            @RequestBody(required = false) byte @Nullable [] content) {
        return files.load(loader, kind, date, upload(kind, name, content));
    }

    @PostMapping("/files/{kind}/preview")
    @Allowed({Who.OPERATIONS, Who.RISK})
    FileReceipt previewFile(
            @PathVariable String kind,
            @RequestParam(required = false) @Nullable LocalDate date,
            @RequestParam(required = false) @Nullable String name,
            @RequestBody(required = false) byte @Nullable [] content) {
        return files.preview(kind, date, upload(kind, name, content));
    }

    private static InputFile upload(String kind, @Nullable String name, byte @Nullable [] content) {
        return InputFile.of(Objects.requireNonNullElse(name, kind), Objects.requireNonNullElse(content, new byte[0]));
    }

    @GetMapping("/files")
    @Allowed(Who.STAFF)
    Page<StoredFile> files(
            @RequestParam(required = false) @Nullable String kind,
            @RequestParam(required = false) @Nullable LocalDate date,
            Paging paging) {
        return stored.list(kind, date, paging);
    }

    @PostMapping("/sq")
    @Allowed(Who.OPERATIONS)
    Asked enterSq(Actor.Staff asker, @RequestBody SqRequest sq) {
        return new Asked(sqValues.request(asker, sq.underlying(), sq.date(), sq.value(), sq.reason()));
    }

    @GetMapping("/sq")
    @Allowed(Who.STAFF)
    Page<SqValues.Approved> sqValues(Paging paging) {
        return sqValues.list(paging);
    }
}
