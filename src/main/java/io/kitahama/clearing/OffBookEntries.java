package io.kitahama.clearing;

import static io.kitahama.platform.EntityRepository.is;

import io.kitahama.access.Texts;
import io.kitahama.clearing.offbook.RegisterEntry;
import io.kitahama.clearing.offbook.RegisterRepository;
import io.kitahama.core.AccountId;
import io.kitahama.core.Message;
import io.kitahama.core.Refusal;
import io.kitahama.notices.Notices;
import io.kitahama.platform.Page;
import io.kitahama.platform.Paging;
import java.time.Clock;
import java.util.List;
import lombok.AccessLevel;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.data.jpa.domain.Specification;
import org.springframework.stereotype.Service;

/** The register of what was entered outside the order book. The customer is told of each entry that is booked. */
@Service
@RequiredArgsConstructor(access = AccessLevel.PACKAGE)
public class OffBookEntries {

    private static final int LONGEST_REFERENCE = 64;

    private final RegisterRepository entries;
    private final Notices notices;
    private final Clock clock;

    public OffBookEntry get(long id) {
        return entries.get(id).view();
    }

    /** Null matches all. */
    public Page<OffBookEntry> list(
            OffBookEntry.@Nullable Kind kind,
            OffBookEntry.@Nullable Status status,
            @Nullable AccountId account,
            Paging paging) {
        return entries.page(
                        paging, Specification.allOf(is("kind", kind), is("status", status), is("accountId", account)))
                .map(RegisterEntry::view);
    }

    /** Refuses an outside number that is blank, or that the account has had booked already. Needs its lock. */
    void requireNew(OffBookEntry.Kind kind, AccountId account, String firm, String reference) {
        String given = Texts.required(reference, LONGEST_REFERENCE, Message.of("clearing.field.reference"));
        List<Long> earlier = entries.standing(kind, account, firm, given);
        if (!earlier.isEmpty()) {
            throw new Refusal(
                    "ALREADY_BOOKED",
                    "clearing.entry.twice",
                    given,
                    earlier.get(0).toString());
        }
    }

    RegisterEntry add(OffBookEntry.Kind kind, AccountId account, String firm, String reference, Message description) {
        return entries.save(new RegisterEntry(kind, account, firm, reference, description, clock.instant()));
    }

    /** Tells one account of its own part in an entry. */
    void tell(RegisterEntry entry, AccountId account, Message what) {
        notices.send(entry.noticeTo(account, what));
    }
}
