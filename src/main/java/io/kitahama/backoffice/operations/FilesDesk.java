package io.kitahama.backoffice.operations;

import io.kitahama.access.Actor;
import io.kitahama.access.Allowed;
import io.kitahama.access.Who;
import io.kitahama.backoffice.administration.ApprovalsDesk;
import io.kitahama.backoffice.blocks.Action;
import io.kitahama.backoffice.blocks.Cell;
import io.kitahama.backoffice.blocks.Field;
import io.kitahama.backoffice.blocks.Filters;
import io.kitahama.backoffice.blocks.Listing;
import io.kitahama.backoffice.blocks.Notes;
import io.kitahama.backoffice.blocks.OfficePage;
import io.kitahama.backoffice.blocks.SecondPerson;
import io.kitahama.backoffice.blocks.Tone;
import io.kitahama.backoffice.blocks.Words;
import io.kitahama.core.Message;
import io.kitahama.market.FileReceipt;
import io.kitahama.market.Freshness;
import io.kitahama.market.MarketFiles;
import io.kitahama.market.StoredFile;
import io.kitahama.market.StoredFiles;
import io.kitahama.nightly.NightlyRuns;
import io.kitahama.web.Choice;
import io.kitahama.web.Done;
import io.kitahama.web.Form;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;

/** The exchange's and the clearing house's files, with a preview of what each would change. */
@Controller
@RequestMapping(FilesDesk.PATH)
@Allowed({Who.OPERATIONS, Who.RISK})
public class FilesDesk {

    static final String PATH = "/backoffice/files";

    private final MarketFiles files;
    private final StoredFiles stored;
    private final NightlyRuns runs;
    private final Freshness freshness;

    FilesDesk(MarketFiles files, StoredFiles stored, NightlyRuns runs, Freshness freshness) {
        this.files = files;
        this.stored = stored;
        this.runs = runs;
        this.freshness = freshness;
    }

    /** The form that loads a file of one of these kinds. */
    static Action loading(String word, List<String> kinds, @Nullable LocalDate day) {
        return Action.of(
                        word,
                        PATH,
                        Field.list("kind", choices(kinds)),
                        Field.date("date").initially(day).hint("fileDateHint"),
                        Field.file("file"))
                .previewedAt(PATH + "/preview");
    }

    @GetMapping
    @Allowed(Who.STAFF)
    OfficePage list(Form form) {
        Filters by = Filters.of(form);
        String kind = by.option("kind", choices(files.kinds()));
        LocalDate date = by.date("date");
        return OfficePage.titled("files")
                .with(renewals(freshness))
                .with(new Notes(Tone.INFO, null, scanAge()))
                .with(loading("loadFile", files.kinds(), runs.nextDay()))
                .with(Listing.paged("files", by, paging -> stored.list(kind, date, paging))
                        .column("loadedAt", StoredFile::loadedAt)
                        .column("kind", file -> nameOf(file.kind()))
                        .column("date", StoredFile::date)
                        .column("file", file -> Cell.code(file.name()))
                        .prose("loadedBy", StoredFile::loadedBy)
                        .column("approval", FilesDesk::approvalOf));
    }

    public static Notes renewals(Freshness freshness) {
        return Notes.of(
                Tone.WARN,
                "toRenew",
                freshness.warnings().stream().map(Freshness.Warning::text).toList());
    }

    private List<Message> scanAge() {
        return freshness.scanAge().map(age -> Words.of("scanAge", age.since(), age.days())).stream()
                .toList();
    }

    @PostMapping("/preview")
    OfficePage preview(Form form) {
        return OfficePage.part(Notes.unlessRefused(() -> {
            FileReceipt receipt = files.preview(form.text("kind"), form.date("date"), form.file("file"));
            return Notes.of(Tone.INFO, "wouldChange", receipt.changes());
        }));
    }

    @PostMapping
    String load(Actor.Staff loader, Form form) {
        return form.stepwise(() -> {
            FileReceipt receipt = files.load(loader, form.text("kind"), form.date("date"), form.file("file"));
            Long approval = receipt.approvalId();
            if (receipt.outcome() == FileReceipt.Outcome.REPEAT) {
                return Done.at(PATH, receipt.changes().get(0));
            }
            return approval == null
                    ? Done.at(PATH, Words.of("fileLoaded", nameOf(receipt.kind()), receipt.date()))
                    : SecondPerson.asked(approval);
        });
    }

    private static @Nullable Cell approvalOf(StoredFile file) {
        return file.approvalId() == null
                ? null
                : Cell.link(ApprovalsDesk.PATH + "/" + file.approvalId(), Words.of("request"));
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
