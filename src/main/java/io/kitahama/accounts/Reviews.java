package io.kitahama.accounts;

import static io.kitahama.platform.EntityRepository.is;

import io.kitahama.access.Actor;
import io.kitahama.access.AuditTrail;
import io.kitahama.access.Role;
import io.kitahama.access.Texts;
import io.kitahama.access.Users;
import io.kitahama.accounts.Application.Status;
import io.kitahama.accounts.opening.AcceptanceStore;
import io.kitahama.accounts.opening.ApplicationFile;
import io.kitahama.accounts.opening.ApplicationRepository;
import io.kitahama.accounts.opening.ReviewNote;
import io.kitahama.accounts.opening.ReviewNoteRepository;
import io.kitahama.core.AccountId;
import io.kitahama.core.Message;
import io.kitahama.core.Refusal;
import io.kitahama.ledger.Ledger;
import io.kitahama.market.RulesInForce;
import io.kitahama.notices.NewNotice;
import io.kitahama.notices.Notices;
import io.kitahama.platform.Page;
import io.kitahama.platform.Paging;
import java.time.Clock;
import java.util.List;
import java.util.stream.Stream;
import lombok.AccessLevel;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import org.springframework.transaction.annotation.Transactional;

/** The staff's side of opening an account (審査). */
@Component
@RequiredArgsConstructor(access = AccessLevel.PACKAGE)
public class Reviews {

    private final ApplicationRepository files;
    private final AcceptanceStore acceptances;
    private final ReviewNoteRepository notes;
    private final Clock clock;
    private final Ledger ledger;
    private final Users users;
    private final Customers customers;
    private final Accounts accounts;
    private final SecuritiesAccounts securities;
    private final RulesInForce rules;
    private final AuditTrail trail;
    private final Notices notices;

    /** Of one status, or of all if it is null. */
    @Transactional(readOnly = true)
    public Page<Review> list(@Nullable Status status, Paging paging) {
        return files.page(paging, is("status", status)).map(this::review);
    }

    public long countPending() {
        return files.countByStatus(Status.PENDING);
    }

    @Transactional(readOnly = true)
    public Review get(long id) {
        return review(files.get(id));
    }

    /** Records a call, an interview or a remark. */
    @Transactional
    public Review addNote(Actor by, long id, Review.NoteKind kind, String text) {
        ApplicationFile file = lock(by, id);
        String note = Texts.required(text, Texts.LONGEST_NOTE, Message.of("accounts.field.note"));
        notes.save(new ReviewNote(id, new Review.Note(kind, note, by.name(), clock.instant())));
        trail.record(by, file.account(), Message.of("accounts.trail.note", kind.label()), null, note);
        return review(file);
    }

    /** A company has no fixed least amount of assets: it fails that check until staff judge them enough. */
    @Transactional
    public Review judgeAssets(Actor by, long id, boolean sufficient) {
        ApplicationFile file = lock(by, id);
        if (!customers.get(file.account()).profile().company()) {
            throw new Refusal("INVALID_REQUEST", "accounts.assets.individual");
        }
        boolean before = file.judgeAssets(sufficient);
        trail.record(by, file.account(), Message.of("accounts.trail.assets"), before, sufficient);
        return review(file);
    }

    /** Opens the account, or declines, and tells the customer. The same decision again changes nothing. */
    @Transactional
    public Application decide(Actor by, long id, boolean approve) {
        ApplicationFile file = lock(by, id);
        AccountId account = file.account();
        Status outcome = approve ? Status.APPROVED : Status.DECLINED;
        if (!file.decide(outcome, failedChecks(file, customers.get(account)), by, clock.instant())) {
            return file.view();
        }
        AccountKind kind = file.view().declaration().kind();
        if (approve) {
            accounts.open(List.of(account), kind);
        }
        trail.record(by, account, Message.of("accounts.trail." + outcome), Status.PENDING, outcome);
        notices.send(new NewNotice(
                account,
                "APPLICATION_" + outcome,
                "application/" + id,
                Message.of("accounts.decision." + outcome + ".subject"),
                Message.of("accounts.decision." + outcome + ".body", kind.label())));
        return file.view();
    }

    private ApplicationFile lock(Actor by, long id) {
        by.require(Role.REVIEW);
        ApplicationFile file = files.lock(id);
        ledger.lock(file.account());
        return file;
    }

    private Review review(ApplicationFile file) {
        Customer customer = customers.get(file.account());
        List<OpeningCheck> failed = failedChecks(file, customer);
        List<Review.Result> checks = Stream.of(OpeningCheck.values())
                .map(check -> new Review.Result(check, !failed.contains(check)))
                .toList();
        List<Review.Note> written = notes.findByApplicationIdOrderById(file.id()).stream()
                .map(ReviewNote::view)
                .toList();
        return new Review(file.view(), customer, checks, acceptances.of(file.id()), written, file.deciderName());
    }

    private List<OpeningCheck> failedChecks(ApplicationFile file, Customer customer) {
        AccountId account = file.account();
        return file.failedChecks(
                customer.profile(),
                securities.find(account).isPresent(),
                users.hasOwnAddress(account),
                rules.current());
    }
}
