package io.kitahama.nightly;

import io.kitahama.access.Actor;
import io.kitahama.access.ApprovalKind;
import io.kitahama.access.Approvals;
import io.kitahama.access.Role;
import io.kitahama.access.Texts;
import io.kitahama.calls.MarginCall;
import io.kitahama.calls.MarginCalls;
import io.kitahama.calls.PendingCorrection;
import io.kitahama.core.AccountId;
import io.kitahama.core.Message;
import io.kitahama.core.Price;
import io.kitahama.core.Refusal;
import io.kitahama.core.Series;
import io.kitahama.expiry.Rebooking;
import io.kitahama.market.Marks;
import io.kitahama.market.Snapshot;
import io.kitahama.market.Snapshots;
import io.kitahama.nightly.prices.PriceScreening;
import io.kitahama.nightly.runs.RunOrder;
import io.kitahama.nightly.runs.RunRepository;
import io.kitahama.positions.OpenInterest;
import io.kitahama.positions.Positions;
import java.time.LocalDate;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import lombok.AccessLevel;
import lombok.RequiredArgsConstructor;
import org.springframework.stereotype.Service;

/**
 * Corrects the prices of a day that a later mark has overtaken. That does every night since over, so loading the file
 * is not enough: it takes two people, who see what it changes.
 */
@Service
@RequiredArgsConstructor(access = AccessLevel.PACKAGE)
public class PastPrices implements ApprovalKind<PastPrices.Correction>, PendingCorrection {

    private static final int MOST_SHOWN = 10;

    /** It holds for one file: a later one is asked for afresh. */
    public record Correction(LocalDate tradingDay, long fileId, String reason) {}

    private final Snapshots snapshots;
    private final Marks marks;
    private final Positions positions;
    private final PriceScreening checks;
    private final RunRepository runs;
    private final RunOrder order;
    private final Rebooking rebooking;
    private final Approvals approvals;
    private final MarginCalls calls;

    /** Whether the day has a file that waits for this. */
    public boolean canBeCorrected(LocalDate day) {
        return lateFile(day).isPresent();
    }

    /** Returns the id of the approval. */
    public long request(Actor asker, LocalDate day, String reason) {
        long file = lateFile(day).orElseThrow(() -> new Refusal("NO_CHANGE", "nightly.past.noFile", day));
        return approvals.request(asker, new Correction(day, file, Texts.reason(reason)));
    }

    /** The last day's correction needs no approval, and may matter to any call until it has run. */
    @Override
    public Collection<AccountId> mayRelieve(Collection<AccountId> accounts) {
        boolean rerunDue = marks.lastPublishedDay()
                .flatMap(runs::find)
                .filter(run -> order.isCorrected(run) || (run.edition() > 1 && !run.isCompleted()))
                .isPresent();
        return rerunDue ? accounts : calledOnADayInDoubt(accounts);
    }

    /** A later mark has its own prices, so only a call of the day itself can fall. */
    private List<AccountId> calledOnADayInDoubt(Collection<AccountId> accounts) {
        List<LocalDate> days = approvals.pending(Correction.class).stream()
                .map(Correction::tradingDay)
                .toList();
        if (days.isEmpty()) {
            return List.of();
        }
        return calls.openOfEach(accounts).values().stream()
                .flatMap(List::stream)
                .filter(call -> days.contains(call.tradingDay()))
                .map(MarginCall::account)
                .toList();
    }

    @Override
    public String name() {
        return "PAST_PRICES";
    }

    @Override
    public Class<Correction> payloadType() {
        return Correction.class;
    }

    @Override
    public Role role() {
        return Role.RISK;
    }

    @Override
    public void check(Correction correction) {
        if (!lateFile(correction.tradingDay()).equals(Optional.of(correction.fileId()))) {
            throw new Refusal("PRICES_REPLACED", "nightly.override.replaced", correction.tradingDay());
        }
    }

    @Override
    public Message describe(Correction correction) {
        LocalDate day = correction.tradingDay();
        Snapshot before = marks.of(day).orElseThrow().snapshot();
        Snapshot after = snapshots.draft(day);
        SortedSet<Series> held = positions.openInterestAtEndOf(day).stream()
                .map(OpenInterest::series)
                .collect(Collectors.toCollection(TreeSet::new));
        List<String> changes = held.stream()
                .filter(series -> !before.settlement(series).equals(after.settlement(series)))
                .map(series -> series + " " + price(before, series) + " → " + price(after, series))
                .toList();
        String shown = changes.stream().limit(MOST_SHOWN).collect(Collectors.joining(", "));
        Message verdict = checks.findings(after, held).stream()
                .findFirst()
                .map(finding -> Message.of("nightly.past.fails", finding))
                .orElse(Message.of("nightly.past.passes"));
        return Message.of("nightly.past", day, changes.size(), shown, verdict, correction.reason());
    }

    @Override
    public void carryOut(Correction correction, Actor approver) {
        marks.amend(snapshots.adoptLateFile(correction.tradingDay()));
        rebooking.request(correction.tradingDay());
    }

    private Optional<Long> lateFile(LocalDate day) {
        return order.isOvertaken(day) && marks.of(day).isPresent() ? snapshots.lateFile(day) : Optional.empty();
    }

    private static String price(Snapshot snapshot, Series series) {
        return snapshot.settlement(series).map(Price::toString).orElse("-");
    }
}
