package io.kitahama.nightly;

import io.kitahama.access.Actor;
import io.kitahama.access.ApprovalKind;
import io.kitahama.access.Approvals;
import io.kitahama.access.Role;
import io.kitahama.access.Texts;
import io.kitahama.core.Message;
import io.kitahama.core.Refusal;
import io.kitahama.market.Snapshots;
import io.kitahama.nightly.prices.PriceOverrideStore;
import io.kitahama.nightly.prices.PriceScreening;
import java.time.Clock;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import lombok.AccessLevel;
import lombok.RequiredArgsConstructor;
import org.springframework.stereotype.Service;

/**
 * Looks at a day's prices before anybody is called on them. A wrong file would liquidate customers by noon, so the run
 * waits for a corrected one, or for two people to override the checks.
 */
@Service
@RequiredArgsConstructor(access = AccessLevel.PACKAGE)
public class PriceChecks implements ApprovalKind<PriceChecks.Acceptance> {

    /** An override of the checks. It holds for one snapshot: a corrected file is checked afresh. */
    public record Acceptance(LocalDate tradingDay, long snapshotId, String reason) {}

    private final Clock clock;
    private final Snapshots snapshots;
    private final Approvals approvals;
    private final PriceScreening screening;
    private final PriceOverrideStore overrides;

    /** What is wrong with the day's prices and has not been overridden. */
    public List<Message> findings(LocalDate day) {
        return screening.findings(day);
    }

    /** Asks that the day be marked by its prices as they are. Returns the id of the approval. */
    public long requestOverride(Actor asker, LocalDate day, String reason) {
        long snapshot = snapshots.idOf(day).orElseThrow(() -> new Refusal("NO_PRICE", "nightly.lacks.prices", day));
        return approvals.request(asker, new Acceptance(day, snapshot, Texts.reason(reason)));
    }

    @Override
    public String name() {
        return "PRICE_OVERRIDE";
    }

    @Override
    public Class<Acceptance> payloadType() {
        return Acceptance.class;
    }

    @Override
    public Role role() {
        return Role.RISK;
    }

    @Override
    public void check(Acceptance acceptance) {
        LocalDate day = acceptance.tradingDay();
        if (!snapshots.idOf(day).equals(Optional.of(acceptance.snapshotId()))) {
            throw new Refusal("PRICES_REPLACED", "nightly.override.replaced", day);
        }
        if (findings(day).isEmpty()) {
            throw new Refusal("NOTHING_TO_OVERRIDE", "nightly.override.needless", day);
        }
    }

    @Override
    public Message describe(Acceptance acceptance) {
        Message first = findings(acceptance.tradingDay()).get(0);
        return Message.of("nightly.override", acceptance.tradingDay(), first, acceptance.reason());
    }

    @Override
    public void carryOut(Acceptance acceptance, Actor approver) {
        overrides.add(acceptance.snapshotId(), acceptance.reason(), clock.instant());
    }
}
