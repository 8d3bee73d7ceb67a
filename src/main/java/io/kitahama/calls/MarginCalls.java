package io.kitahama.calls;

import io.kitahama.calls.arrears.CallNotices;
import io.kitahama.calls.demands.CallRepository;
import io.kitahama.calls.demands.CallStore;
import io.kitahama.calls.demands.IssuedCall;
import io.kitahama.calls.demands.PaymentStore;
import io.kitahama.core.AccountId;
import io.kitahama.core.Money;
import io.kitahama.core.NotFound;
import io.kitahama.platform.Page;
import io.kitahama.platform.Paging;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import lombok.AccessLevel;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Propagation;
import org.springframework.transaction.annotation.Transactional;

/** Margin calls from the time they are raised: their payment, their deadline and their end. */
@Service
@RequiredArgsConstructor(access = AccessLevel.PACKAGE)
public class MarginCalls {

    /** Null matches all. */
    public record Filter(
            MarginCall.@Nullable Status status,
            @Nullable AccountId account,
            @Nullable LocalDate tradingDay,
            @Nullable Instant dueBy) {

        public static final Filter ALL = new Filter(null, null, null, null);
    }

    /** All open calls together. */
    public record Totals(long open, long overdue, Money outstanding) {}

    private final Clock clock;
    private final CallStore store;
    private final CallNotices notices;
    private final CallRepository calls;
    private final PaymentStore payments;

    public MarginCall get(long id) {
        return calls.findViewById(id).orElseThrow(NotFound::new);
    }

    public MarginCall get(AccountId account, long id) {
        return Optional.of(get(id))
                .filter(call -> call.account().equals(account))
                .orElseThrow(NotFound::new);
    }

    /** Oldest first. */
    public List<MarginCall> open(AccountId account) {
        return store.open(List.of(account));
    }

    /** The same for those of the accounts that have any. */
    public Map<AccountId, List<MarginCall>> openOfEach(Collection<AccountId> accounts) {
        return store.open(accounts).stream().collect(Collectors.groupingBy(MarginCall::account));
    }

    public Page<MarginCall> of(AccountId account, Paging paging) {
        return list(new Filter(null, account, null, null), paging);
    }

    public Page<MarginCall> list(Filter filter, Paging paging) {
        return calls.page(paging, filter).map(IssuedCall::view);
    }

    public List<CallPayment> payments(MarginCall call) {
        return payments.of(call);
    }

    public Totals totals() {
        return store.totals(clock.instant());
    }

    /** How many calls a mark raised, leaving out those that a correction withdrew. */
    public long countRaisedOn(LocalDate tradingDay) {
        return calls.countByTradingDayAndStatusNot(tradingDay, MarginCall.Status.WITHDRAWN);
    }

    /** The first deadline of an open call that is later than that instant. */
    public Optional<Instant> nextDeadline(Instant after) {
        return store.nextDeadline(after);
    }

    /** The open calls whose deadline has come, the largest debt first. */
    public List<MarginCall> overdue(Instant now) {
        return store.overdue(now);
    }

    /** The accounts with such a call, by id. */
    public List<AccountId> overdueAccounts(Instant now) {
        return store.overdueAccounts(now).stream().sorted().toList();
    }

    /** The locked account has nothing left at risk, which ends every call that it has. */
    @Transactional(propagation = Propagation.MANDATORY)
    public void liquidated(AccountId account) {
        allLiquidated(open(account));
    }

    /** The same for all the open calls of several accounts, oldest first. A customer is told of the first that was overdue. */
    @Transactional(propagation = Propagation.MANDATORY)
    public void allLiquidated(List<MarginCall> open) {
        Instant now = clock.instant();
        store.save(open.stream()
                .map(call -> IssuedCall.copyOf(call)
                        .closeAs(MarginCall.Status.LIQUIDATED, now)
                        .view())
                .toList());
        Map<AccountId, MarginCall> first = new LinkedHashMap<>();
        open.stream().filter(call -> call.isOverdueAt(now)).forEach(call -> first.putIfAbsent(call.account(), call));
        notices.liquidated(first.values());
    }

    /** Lets a call of a locked account count as met, though it was paid in full only after its deadline. */
    @Transactional(propagation = Propagation.MANDATORY)
    public void acceptLatePayment(MarginCall call) {
        if (call.outstanding().isPositive()) {
            throw new IllegalArgumentException("Call " + call.id() + " is not paid in full");
        }
        MarginCall met = IssuedCall.copyOf(call)
                .closeAs(MarginCall.Status.MET, clock.instant())
                .view();
        store.save(List.of(met));
        notices.met(met);
    }
}
