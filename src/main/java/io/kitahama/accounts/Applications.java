package io.kitahama.accounts;

import io.kitahama.accounts.opening.AcceptanceStore;
import io.kitahama.accounts.opening.ApplicationFile;
import io.kitahama.accounts.opening.ApplicationRepository;
import io.kitahama.core.AccountId;
import io.kitahama.core.NotFound;
import io.kitahama.core.Refusal;
import io.kitahama.ledger.Ledger;
import io.kitahama.market.RulesInForce;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import lombok.AccessLevel;
import lombok.RequiredArgsConstructor;
import org.springframework.stereotype.Component;
import org.springframework.transaction.annotation.Transactional;

/** The customer's side of opening an account (口座開設). {@link Reviews} is the staff's. */
@Component
@RequiredArgsConstructor(access = AccessLevel.PACKAGE)
public class Applications {

    private final ApplicationRepository files;
    private final AcceptanceStore acceptances;
    private final Clock clock;
    private final Ledger ledger;
    private final Accounts accounts;
    private final RulesInForce rules;

    /**
     * An application that fails a check waits for staff like any other, since a refusal here would tell the customer
     * why. The holder of a long-options-only account may apply for a full one.
     */
    @Transactional
    public Application apply(AccountId account, Declaration declaration) {
        ledger.lock(account);
        Standing standing = accounts.standing(account);
        if (standing.isOpen() && (standing.kind() == AccountKind.FULL || declaration.kind() != AccountKind.FULL)) {
            throw new Refusal("ALREADY_OPEN", "accounts.application.alreadyOpen");
        }
        if (files.existsByAccountIdAndStatus(account, Application.Status.PENDING)) {
            throw new Refusal("APPLICATION_PENDING", "accounts.application.waiting");
        }
        Instant now = clock.instant();
        List<Document> documents = declaration.documentsAccepted() ? List.of(Document.values()) : List.of();
        List<Application.Acceptance> accepted = documents.stream()
                .map(document -> new Application.Acceptance(document, currentVersion(document), now))
                .toList();
        ApplicationFile file = files.save(new ApplicationFile(account, declaration, now, rules.today()));
        acceptances.insert(file.id(), accepted);
        return file.view();
    }

    /** The version that somebody who applies now accepts. */
    public String currentVersion(Document document) {
        String version = rules.current().broker(rules.today()).documents().get(document.name());
        if (version == null) {
            throw new Refusal("DOCUMENT_MISSING", "accounts.document.missing", document.label());
        }
        return version;
    }

    /** Newest first. */
    public List<Application> of(AccountId account) {
        return files.findByAccountIdOrderByIdDesc(account).stream()
                .map(ApplicationFile::view)
                .toList();
    }

    public Application get(AccountId account, long id) {
        return files.findOneById(id)
                .filter(file -> file.account().equals(account))
                .orElseThrow(NotFound::new)
                .view();
    }

    public List<Application.Acceptance> acceptedWith(Application application) {
        return acceptances.of(files.get(application.id()).id());
    }
}
