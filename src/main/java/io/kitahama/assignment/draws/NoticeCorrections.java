package io.kitahama.assignment.draws;

import io.kitahama.access.Actor;
import io.kitahama.access.ApprovalKind;
import io.kitahama.access.Approvals;
import io.kitahama.access.Role;
import io.kitahama.calls.PendingCorrection;
import io.kitahama.core.AccountId;
import io.kitahama.core.AccountRange;
import io.kitahama.core.Message;
import io.kitahama.core.Refusal;
import io.kitahama.core.Series;
import io.kitahama.expiry.Rebooking;
import java.time.LocalDate;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import lombok.RequiredArgsConstructor;
import org.springframework.stereotype.Component;

/** A notice that has been drawn from is replaced only with a second person's approval, and without a new seed. */
@Component
@RequiredArgsConstructor
public class NoticeCorrections implements ApprovalKind<NoticeCorrections.Correction>, PendingCorrection {

    private static final int MOST_CHANGES_SHOWN = 50;

    /** A new notice, and the one that it replaces, with which the second person sees it compared. */
    public record Correction(LocalDate day, long noticeId, long replaces) {}

    private final DrawKeyStore keys;
    private final Drawing drawing;
    private final Rebooking rebooking;
    private final DrawStore draws;
    private final Approvals approvals;

    @Override
    public String name() {
        return "ASSIGNMENT_NOTICE_CORRECTION";
    }

    @Override
    public Class<Correction> payloadType() {
        return Correction.class;
    }

    @Override
    public Role role() {
        return Role.OPERATIONS;
    }

    @Override
    public void check(Correction correction) {
        if (!keys.lock(correction.day()).noticeId().equals(Optional.of(correction.replaces()))) {
            throw new Refusal(
                    "NOTICE_SUPERSEDED",
                    "assignment.correction.superseded",
                    correction.day().toString());
        }
    }

    @Override
    public Message describe(Correction correction) {
        Map<Series, Long> before = draws.notice(correction.replaces());
        Map<Series, Long> after = draws.notice(correction.noticeId());
        List<String> changes = Stream.concat(before.keySet().stream(), after.keySet().stream())
                .distinct()
                .sorted()
                .filter(series -> !Objects.equals(before.get(series), after.get(series)))
                .map(series -> series + " " + before.getOrDefault(series, 0L) + " → " + after.getOrDefault(series, 0L))
                .toList();
        String shown = changes.stream().limit(MOST_CHANGES_SHOWN).collect(Collectors.joining(", "));
        return Message.of("assignment.correction", correction.day().toString(), changes.size(), shown);
    }

    @Override
    public void carryOut(Correction correction, Actor approver) {
        DrawDay day = keys.lock(correction.day());
        day.putInForce(correction.noticeId());
        drawing.draw(day, correction.noticeId());
        rebooking.request(correction.day());
    }

    /** Those that were assigned in a series whose quantity is to change. */
    @Override
    public Collection<AccountId> mayRelieve(Collection<AccountId> accounts) {
        Set<AccountId> assigned = new HashSet<>();
        for (Correction correction : approvals.pending(Correction.class)) {
            Map<Series, Long> before = draws.notice(correction.replaces());
            Map<Series, Long> after = draws.notice(correction.noticeId());
            draws.on(correction.day(), AccountRange.ALL).stream()
                    .filter(line -> !Objects.equals(before.get(line.series()), after.get(line.series())))
                    .forEach(line -> assigned.add(line.account()));
        }
        return accounts.stream().filter(assigned::contains).toList();
    }
}
