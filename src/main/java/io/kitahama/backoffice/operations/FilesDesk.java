package io.kitahama.backoffice.operations;

import io.kitahama.access.Actor;
import io.kitahama.access.Allowed;
import io.kitahama.access.Who;
import io.kitahama.backoffice.blocks.SecondPerson;
import io.kitahama.backoffice.blocks.Words;
import io.kitahama.backoffice.shared.DeskList;
import io.kitahama.core.Message;
import io.kitahama.market.FileReceipt;
import io.kitahama.market.Freshness;
import io.kitahama.market.MarketFiles;
import io.kitahama.market.StoredFile;
import io.kitahama.market.StoredFiles;
import io.kitahama.nightly.NightlyRuns;
import io.kitahama.platform.Page;
import io.kitahama.platform.Paging;
import io.kitahama.tabular.InputFile;
import io.kitahama.web.Choice;
import io.kitahama.web.Done;
import io.kitahama.web.Form;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;

/** The exchange's and the clearing house's files, with a preview of what each would change. */
@Controller
@RequestMapping(FilesDesk.PATH)
@Allowed({Who.OPERATIONS, Who.RISK})
@RequiredArgsConstructor
class FilesDesk {

    static final String PATH = "/backoffice/files";

    record Filter(@Nullable String kind, @Nullable LocalDate date) {}

    record FileForm(
            @NotBlank String kind,
            @NotNull LocalDate date,
            @NotNull InputFile file) {}

    record FileRow(StoredFile file, Message kind) {}

    private final MarketFiles files;
    private final StoredFiles stored;
    private final NightlyRuns runs;
    private final Freshness freshness;

    @GetMapping
    @Allowed(Who.STAFF)
    String list(Form form, Model model) {
        model.addAttribute(
                "renewals",
                freshness.warnings().stream().map(Freshness.Warning::text).toList());
        model.addAttribute("scanAge", freshness.scanAge().orElse(null));
        model.addAttribute("kinds", choices(files.kinds()));
        model.addAttribute("nextDay", runs.nextDay());
        model.addAttribute(
                "files",
                DeskList.paged("files", form, paging -> rows(form.as(Filter.class), paging))
                        .column("loadedAt", row -> row.file().loadedAt())
                        .column("kind", FileRow::kind)
                        .column("date", row -> row.file().date())
                        .column("file", row -> row.file().name())
                        .column("loadedBy", row -> row.file().loadedBy())
                        .column("approval", row -> row.file().approvalId() == null ? null : Words.of("request")));
        return "backoffice/operations/files";
    }

    @PostMapping("/preview")
    String preview(Form form, Model model) {
        form.attempt(() -> {
                    FileForm sent = form.as(FileForm.class);
                    return files.preview(sent.kind(), sent.date(), sent.file());
                })
                .ifPresent(receipt -> model.addAttribute("receipt", receipt));
        return "backoffice/operations/files :: preview";
    }

    @PostMapping
    String load(Actor.Staff loader, @Valid FileForm sent, Form form) {
        return form.stepwise(() -> {
            FileReceipt receipt = files.load(loader, sent.kind(), sent.date(), sent.file());
            Long approval = receipt.approvalId();
            if (receipt.outcome() == FileReceipt.Outcome.REPEAT) {
                return Done.at(PATH, receipt.changes().get(0));
            }
            return approval == null
                    ? Done.at(PATH, Words.of("fileLoaded", nameOf(receipt.kind()), receipt.date()))
                    : SecondPerson.asked(approval);
        });
    }

    private Page<FileRow> rows(Filter by, Paging paging) {
        return stored.list(by.kind(), by.date(), paging).map(file -> new FileRow(file, nameOf(file.kind())));
    }

    static List<Choice> choices(List<String> kinds) {
        return kinds.stream().map(kind -> new Choice(kind, nameOf(kind))).toList();
    }

    /** Any module may add a kind. One that has no word here goes by its own name. */
    private static Message nameOf(String kind) {
        if (kind.startsWith(MarketFiles.PROPOSED)) {
            return Words.of("fileProposed", nameOf(kind.substring(MarketFiles.PROPOSED.length())));
        }
        Message word = Words.of("file-" + kind);
        return Message.pattern(word.key(), Locale.ENGLISH).isPresent() ? word : Message.verbatim(kind);
    }
}
