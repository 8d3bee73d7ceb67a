package io.kitahama.calls;

import io.kitahama.calls.arrears.CallNotices;
import io.kitahama.calls.demands.CallStore;
import io.kitahama.calls.demands.IssuedCall;
import io.kitahama.calls.demands.PaymentStore;
import io.kitahama.calls.raising.CallHistory;
import io.kitahama.calls.raising.Shortfalls;
import io.kitahama.core.AccountId;
import io.kitahama.core.AccountRange;
import io.kitahama.core.Money;
import io.kitahama.ledger.Balances;
import io.kitahama.ledger.Cash;
import io.kitahama.ledger.Ledger;
import io.kitahama.limits.Measures;
import io.kitahama.margin.DailyMargin;
import io.kitahama.margin.MarginBasis;
import io.kitahama.margin.RangeMargins;
import io.kitahama.market.RulesInForce;
import io.kitahama.rulebook.Rulebook;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** The nightly run's step: raises the mark's calls, amends them after a correction, and warns of deficits. */
@Service
public class NightlyCalls {

    /** What the step changed. A repeat changes nothing. */
    public record Outcome(int raised, int amended, int withdrawn) {

        public int total() {
            return raised + amended + withdrawn;
        }
    }

    private final Clock clock;
    private final RulesInForce rules;
    private final Ledger ledger;
    private final Balances balances;
    private final Shortfalls shortfalls;
    private final Measures measures;
    private final CallStore store;
    private final CallNotices notices;
    private final ApplicationEventPublisher events;
    private final PaymentStore paymentStore;

    NightlyCalls(
            Clock clock,
            RulesInForce rules,
            Ledger ledger,
            Balances balances,
            Shortfalls shortfalls,
            Measures measures,
            CallStore store,
            CallNotices notices,
            ApplicationEventPublisher events,
            PaymentStore paymentStore) {
        this.clock = clock;
        this.rules = rules;
        this.ledger = ledger;
        this.balances = balances;
        this.shortfalls = shortfalls;
        this.measures = measures;
        this.store = store;
        this.notices = notices;
        this.events = events;
        this.paymentStore = paymentStore;
    }

    /**
     * Works in the caller's transaction, in a fixed number of statements, and locks only the accounts that are called.
     * An account that could not be priced keeps whatever call it has.
     */
    @Transactional
    public Outcome raise(MarginBasis basis, AccountRange range, RangeMargins margins) {
        return review(basis, range, margins, account -> true, false);
    }

    /**
     * The same for the accounts that a correction has touched. A mark that a later one has overtaken asks nobody for
     * more: what is still lacking shows in the last.
     */
    @Transactional
    public Outcome restate(
            MarginBasis basis, AccountRange range, RangeMargins margins, Set<AccountId> touched, boolean overtaken) {
        return review(basis, range, margins, touched::contains, overtaken);
    }

    private Outcome review(
            MarginBasis basis,
            AccountRange range,
            RangeMargins margins,
            Predicate<AccountId> wanted,
            boolean overtaken) {
        LocalDate day = basis.tradingDay();
        Set<AccountId> concerned = new TreeSet<>(store.accountsCalledOn(day, range));
        if (!overtaken) {
            Map<AccountId, Money> withdrawn = new HashMap<>(shortfalls.transfersAfter(day, range));
            withdrawn.replaceAll((account, intoMargin) -> intoMargin.negated().atLeastZero());
            concerned.addAll(shortfalls.in(day, margins.figures(), withdrawn));
        }
        concerned.removeIf(wanted.negate());
        margins.unpriced().forEach(unpriced -> concerned.remove(unpriced.account()));
        Map<AccountId, DailyMargin> figures = margins.figures().stream()
                .filter(margin -> concerned.contains(margin.account()))
                .collect(Collectors.toMap(DailyMargin::account, margin -> margin));
        var review = new RangeReview(basis, figures, overtaken);
        if (!concerned.isEmpty()) {
            review.ofAccounts(range, ledger.lock(concerned));
        }
        warnOfDeficits(day, range, wanted);
        return review.commit();
    }

    private void warnOfDeficits(LocalDate day, AccountRange range, Predicate<AccountId> wanted) {
        LocalDate valueDate = rules.current().settlementDay(day);
        Map<AccountId, Money> coming = new TreeMap<>(balances.overdrawnBySettlementOn(valueDate, range));
        coming.keySet().removeIf(wanted.negate());
        coming.keySet().retainAll(shortfalls.customersAmong(coming.keySet()));
        notices.deficitsExpected(valueDate, coming);
    }

    /** Nobody can have expected what a correction asks for, so it never falls due on the day that they are told. */
    private Instant deadline(MarginBasis basis, Instant now) {
        Rulebook rulebook = rules.current();
        Instant midnight =
                rulebook.date(now).plusDays(1).atStartOfDay(rulebook.zone()).toInstant();
        return deadline(basis.tradingDay(), basis.revision() > 1 ? midnight : now);
    }

    /** A run that is so late that the deadline has gone gives customers until the next one. */
    private Instant deadline(LocalDate markDay, Instant after) {
        Rulebook rulebook = rules.current();
        Instant usual = rulebook.marginCallDeadline(markDay);
        Instant due = measures.marginDeadline(usual)
                .map(time -> usual.atZone(rulebook.zone()).with(time).toInstant())
                .filter(earlier -> earlier.isBefore(usual) && earlier.isAfter(after))
                .orElse(usual);
        return due.isAfter(after) ? due : deadline(rulebook.calendar().next(markDay), after);
    }

    /** Gathers one range's changes, to write them in batches. */
    private final class RangeReview {

        private final MarginBasis basis;
        private final Map<AccountId, DailyMargin> margins;
        private final Map<AccountId, Money> withdrawn = new HashMap<>();
        private final Set<AccountId> below = new HashSet<>();
        private final boolean overtaken;

        /** Those who have closed everything before a correction came, so that there is nothing left to margin. */
        private final Set<AccountId> emptied = new HashSet<>();

        private final Instant now = clock.instant();
        private final Instant dueAt;
        private final boolean restoresBasic;
        private final List<MarginCall> raised = new ArrayList<>();
        private final List<MarginCall> corrected = new ArrayList<>();
        private final List<MarginCall> unchanged = new ArrayList<>();
        private final List<CallPayment> payments = new ArrayList<>();
        private final List<CallsCorrected.Change> changes = new ArrayList<>();

        RangeReview(MarginBasis basis, Map<AccountId, DailyMargin> margins, boolean overtaken) {
            this.overtaken = overtaken;
            this.basis = basis;
            this.margins = margins;

            this.dueAt = deadline(basis, now);
            this.restoresBasic = rules.version(basis.rulebookVersion())
                    .broker(basis.tradingDay())
                    .callRestoresBasic();
        }

        void ofAccounts(AccountRange range, List<Cash> locked) {
            List<AccountId> accounts = locked.stream().map(Cash::account).toList();
            LocalDate day = basis.tradingDay();
            var calls = store.standingOn(day, rules.current().dayClose(day), accounts);
            var paid = paymentStore.around(day, accounts);
            Map<AccountId, Money> transfers = shortfalls.transfersAfter(day, range);
            Map<AccountId, CallHistory> histories = new TreeMap<>();
            for (AccountId account : accounts) {
                var history = new CallHistory(
                        day,
                        calls.getOrDefault(account, List.of()),
                        paid.getOrDefault(account, List.of()),
                        transfers.getOrDefault(account, Money.ZERO));
                histories.put(account, history);
            }
            withdrawn.putAll(
                    overtaken
                            ? shortfalls.withdrawnBeforeTheirCalls(day, range, histories)
                            : shortfalls.countedWithdrawals(basis, locked, margins, histories));
            if (basis.revision() > 1) {
                emptied.addAll(shortfalls.withoutPositions(accounts));
            }
            below.addAll(shortfalls.in(day, margins.values(), withdrawn));
            histories.forEach(this::review);
        }

        private void review(AccountId account, CallHistory history) {
            MarginCall before = history.ownCall().orElse(null);
            if (before != null && before.basisId() >= basis.id()) {
                return;
            }
            MarginCall fresh = freshCall(account, history);
            boolean mayAsk = !overtaken && !history.isLiquidatedSince() && !emptied.contains(account);
            if (before != null) {
                correct(before, fresh, mayAsk, history);
            } else if (mayAsk && fresh.amount().isPositive()) {
                raised.add(credited(fresh, history));
            }
        }

        private void correct(MarginCall before, MarginCall fresh, boolean mayAsk, CallHistory history) {
            changes.add(new CallsCorrected.Change(before, fresh.amount()));
            IssuedCall call = IssuedCall.copyOf(before);
            Money owed = mayAsk ? fresh.amount() : call.withoutAskingMore(fresh.amount());
            if (owed.equals(before.amount()) && !call.isNoLongerMet()) {
                unchanged.add(call.reviewOn(basis.id()).view());
            } else {
                MarginCall after = call.correct(fresh, owed, now).view();
                corrected.add(overtaken ? after : credited(after, history));
            }
        }

        private MarginCall freshCall(AccountId account, CallHistory history) {
            DailyMargin figures = margins.get(account);
            Money equity = Money.ZERO;
            Money required = Money.ZERO;
            if (figures != null) {
                // A withdrawal after the cut-off is still in the mark's cash, and is gone all the same.
                equity = figures.equity().minus(withdrawn.getOrDefault(account, Money.ZERO));
                required = restoresBasic ? figures.basic().max(figures.maintenance()) : figures.maintenance();
            }
            Money amount = below.contains(account) ? history.amountFor(required.minus(equity)) : Money.ZERO;
            return new MarginCall(
                    0,
                    account,
                    basis.tradingDay(),
                    basis.id(),
                    equity,
                    required,
                    amount,
                    Money.ZERO,
                    dueAt,
                    MarginCall.Status.OPEN,
                    now,
                    null);
        }

        /** A transfer after the cut-off is not in the mark's cash, so it pays the call even if it came before the run. */
        private MarginCall credited(MarginCall call, CallHistory history) {
            Money credit = history.uncounted().min(call.outstanding());
            if (credit.isZero()) {
                return call;
            }
            LocalDate valueDate = rules.current().calendar().next(call.tradingDay());
            payments.add(new CallPayment(call.account(), call.tradingDay(), credit, valueDate, now));
            return IssuedCall.copyOf(call).pay(credit, now).view();
        }

        Outcome commit() {
            List<MarginCall> changed =
                    Stream.concat(raised.stream(), corrected.stream()).toList();
            store.save(changed);
            store.save(unchanged);
            paymentStore.add(payments);
            notices.raised(raised);
            notices.corrected(corrected);
            List<AccountId> barred = changed.stream()
                    .filter(MarginCall::isOpen)
                    .map(MarginCall::account)
                    .toList();
            if (!barred.isEmpty()) {
                events.publishEvent(new OpeningBarred(barred));
            }
            if (!changes.isEmpty()) {
                events.publishEvent(new CallsCorrected(changes));
            }
            int takenBack = (int) corrected.stream()
                    .filter(call -> call.status() == MarginCall.Status.WITHDRAWN)
                    .count();
            return new Outcome(raised.size(), corrected.size() - takenBack, takenBack);
        }
    }
}
