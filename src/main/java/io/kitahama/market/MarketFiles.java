package io.kitahama.market;

import io.kitahama.access.Actor;
import io.kitahama.access.Approval;
import io.kitahama.access.Approvals;
import io.kitahama.access.AuditTrail;
import io.kitahama.access.Role;
import io.kitahama.core.Message;
import io.kitahama.core.Refusal;
import io.kitahama.market.FileKind.Reading;
import io.kitahama.market.FileReceipt.Outcome;
import io.kitahama.market.files.FileSettings;
import io.kitahama.market.files.IntakeLockStore;
import io.kitahama.market.files.PackedFile;
import io.kitahama.platform.Transactions;
import io.kitahama.tabular.InputFile;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import lombok.AccessLevel;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.core.env.Environment;
import org.springframework.stereotype.Service;

/** Takes files in: whole or not at all, and once. Upload, the watched folder and the replay all come through here. */
@Service
@RequiredArgsConstructor(access = AccessLevel.PACKAGE)
public class MarketFiles {

    public static final String SETTLEMENT_PRICES = "settlement-prices";
    public static final String SCAN_PARAMETERS = "scan-parameters";
    public static final String SPAN = "span";
    public static final String INDEX_HISTORY = "index-history";
    public static final String HOLIDAYS = "holidays";

    /** Prefixes the kind of a file that is kept only to be approved. Nothing is ever built from it. */
    public static final String PROPOSED = "proposed-";

    private static final int EARLIEST_YEAR = 1900;
    private static final int LATEST_YEAR = 2199;

    private final ObjectProvider<FileKind> kinds;
    private final StoredFiles stored;
    private final RulesInForce rules;
    private final Approvals approvals;
    private final AuditTrail trail;
    private final Transactions transactions;
    private final FileSettings settings;
    private final Environment environment;
    private final IntakeLockStore intake;

    public List<String> kinds() {
        return kinds.stream().map(FileKind::name).sorted().toList();
    }

    /** Checks the file as {@link #load} does, and says what it would change. */
    public FileReceipt preview(String kindName, @Nullable LocalDate givenDate, InputFile file) {
        FileKind kind = kind(kindName);
        LocalDate date = date(kind, givenDate);
        PackedFile packed = PackedFile.of(file);
        return repeat(kind, date, packed).orElseGet(() -> {
            List<Message> changes = kind.read(packed.content(), date).changes();
            return new FileReceipt(null, kindName, date, packed.sha256(), Outcome.PREVIEW, changes, null);
        });
    }

    public FileReceipt load(Actor loader, String kindName, @Nullable LocalDate givenDate, InputFile file) {
        loader.require(Role.OPERATIONS, Role.RISK);
        FileKind kind = kind(kindName);
        LocalDate date = date(kind, givenDate);
        PackedFile packed = PackedFile.of(file);
        return repeat(kind, date, packed).orElseGet(() -> {
            // It is read in its stored form, so what is accepted can be read again.
            Reading reading = kind.read(packed.content(), date);
            List<Message> changes = reading.changes();
            return transactions.get(() -> {
                intake.lock();
                return repeat(kind, date, packed).orElseGet(() -> {
                    if (kind.takesTwo() && settings.needSecondPerson(environment)) {
                        return propose(kind, date, reading, packed, loader);
                    }
                    StoredFile added = stored.add(kindName, date, reading.scope(), packed, loader.name());
                    return FileReceipt.of(apply(reading, added, loader), Outcome.LOADED, changes);
                });
            });
        });
    }

    private FileReceipt propose(FileKind kind, LocalDate date, Reading reading, PackedFile packed, Actor loader) {
        StoredFile file = stored.add(PROPOSED + kind.name(), date, reading.scope(), packed, loader.name());
        long approval = approvals.request(loader, FileApprovals.proposal(file, reading.changes(), loader));
        stored.putUpFor(file, approval);
        return new FileReceipt(
                file.id(), kind.name(), date, file.sha256(), Outcome.LOADED, reading.changes(), approval);
    }

    /** In the approval's transaction. The file is read again, and is in force from now on. */
    void putInForce(FileApprovals.Proposal approved, Actor approver) {
        intake.lock();
        StoredFile proposal = stored.get(approved.fileId());
        FileKind kind = kind(proposal.kind().substring(PROPOSED.length()));
        PackedFile packed = PackedFile.of(stored.content(proposal));
        Reading reading = kind.read(packed.content(), proposal.date());
        if (kind.name().equals(HOLIDAYS)) {
            requireSameDays(approved.changes(), reading.changes());
        } else {
            requireNotOvertaken(kind, proposal);
        }
        StoredFile added = stored.add(kind.name(), proposal.date(), reading.scope(), packed, proposal.loadedBy());
        stored.putUpFor(apply(reading, added, approver), Objects.requireNonNull(proposal.approvalId()));
    }

    /** A closure that has waited may no longer be known beforehand, and would then move expiries the other way. */
    private static void requireSameDays(List<Message> shown, List<Message> now) {
        List<String> seen = shown.stream().map(Message::toString).toList();
        boolean differs = now.stream()
                .limit(FileApprovals.MOST_CHANGES_SHOWN)
                .filter(change -> change.key().startsWith("market.holidays."))
                .anyMatch(change -> !seen.contains(change.toString()));
        if (differs) {
            throw new Refusal("FILE_REPLACED", "market.holidays.stale");
        }
    }

    /** The approver was shown how it differs from the file that was in force then. */
    private void requireNotOvertaken(FileKind kind, StoredFile proposal) {
        List<StoredFile> replaced = kind.name().equals(SCAN_PARAMETERS)
                ? stored.inForceOn(SCAN_PARAMETERS, proposal.date()).stream().toList()
                : stored.standing(kind.name(), proposal.date());
        if (replaced.stream()
                .anyMatch(file -> file.id() > proposal.id() && file.scope().equals(proposal.scope()))) {
            throw new Refusal("FILE_REPLACED", "market.file.overtakenProposal");
        }
    }

    private StoredFile apply(Reading reading, StoredFile file, Actor loader) {
        OptionalLong approval = reading.apply(file, loader);
        trail.record(loader, Message.of("market.file.loaded", file.kind(), file.date()), null, file);
        return approval.isPresent() ? stored.putUpFor(file, approval.getAsLong()) : file;
    }

    /** Only a file that still stands counts: loading one that was replaced, or turned down, puts it forward again. */
    private Optional<FileReceipt> repeat(FileKind kind, LocalDate date, PackedFile packed) {
        return stored.standing(kind.name(), date).stream()
                .filter(file -> file.sha256().equals(packed.sha256()) && !has(file, Approval.Status.REJECTED))
                .filter(file -> !mayHaveBeenUndone(file))
                .findFirst()
                .map(FileReceipt::repeatOf)
                .or(() -> waiting(kind, date, packed));
    }

    /** Any later list of days can take an earlier one back, whatever their dates. */
    private boolean mayHaveBeenUndone(StoredFile file) {
        return file.kind().equals(HOLIDAYS) && stored.hasSuccessor(file);
    }

    private Optional<FileReceipt> waiting(FileKind kind, LocalDate date, PackedFile packed) {
        List<Message> changes = List.of(Message.of("market.file.waiting"));
        return stored.standing(PROPOSED + kind.name(), date).stream()
                .filter(file -> file.sha256().equals(packed.sha256()) && has(file, Approval.Status.PENDING))
                .findFirst()
                .map(file -> new FileReceipt(
                        file.id(), kind.name(), date, file.sha256(), Outcome.REPEAT, changes, file.approvalId()));
    }

    private boolean has(StoredFile file, Approval.Status status) {
        Long approval = file.approvalId();
        return approval != null && approvals.get(approval).status() == status;
    }

    private LocalDate date(FileKind kind, @Nullable LocalDate given) {
        if (given == null && !kind.needsDate()) {
            return rules.today();
        }
        if (given == null || given.getYear() < EARLIEST_YEAR || given.getYear() > LATEST_YEAR) {
            throw new Refusal("INVALID_REQUEST", "market.file.undated", kind.name());
        }
        return given;
    }

    private FileKind kind(String name) {
        return kinds.stream()
                .filter(kind -> kind.name().equals(name))
                .findFirst()
                .orElseThrow(
                        () -> new Refusal("UNKNOWN_FILE_KIND", "market.file.kind", name, String.join(", ", kinds())));
    }
}
