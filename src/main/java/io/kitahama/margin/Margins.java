package io.kitahama.margin;

import io.kitahama.accounts.Accounts;
import io.kitahama.accounts.Liquidating;
import io.kitahama.core.AccountId;
import io.kitahama.core.Denomination;
import io.kitahama.core.Message;
import io.kitahama.core.Money;
import io.kitahama.core.Refusal;
import io.kitahama.core.Series;
import io.kitahama.ledger.Balances;
import io.kitahama.ledger.Cash;
import io.kitahama.ledger.Ledger;
import io.kitahama.margin.valuation.LiveBasis;
import io.kitahama.margin.valuation.WorstFills;
import io.kitahama.market.CurrentPrices;
import io.kitahama.market.FeedWatch;
import io.kitahama.market.Mark;
import io.kitahama.market.Marks;
import io.kitahama.market.RulesInForce;
import io.kitahama.platform.Transactions;
import io.kitahama.positions.Lot;
import io.kitahama.positions.Positions;
import io.kitahama.risk.RiskModel;
import java.time.LocalDate;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.function.Supplier;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.stereotype.Service;
import org.springframework.util.function.SingletonSupplier;

/** Works out buying power, and decides whether an account can afford an order or a withdrawal. */
@Service
public class Margins {
    private final Ledger ledger;
    private final Balances balances;
    private final Positions positions;
    private final RulesInForce rules;
    private final Marks marks;
    private final CurrentPrices prices;
    private final FeedWatch feed;
    private final HouseMultipliers multipliers;
    private final Transactions transactions;
    private final Supplier<List<CommitmentSource>> commitments;
    private final Supplier<List<Arrears>> arrears;
    private final Supplier<HeldGains> heldGains;
    private final Accounts accounts;

    Margins(
            Ledger ledger,
            Balances balances,
            Positions positions,
            RulesInForce rules,
            Marks marks,
            CurrentPrices prices,
            FeedWatch feed,
            HouseMultipliers multipliers,
            Transactions transactions,
            ObjectProvider<CommitmentSource> commitments,
            ObjectProvider<Arrears> arrears,
            ObjectProvider<HeldGains> heldGains,
            Accounts accounts) {
        this.ledger = ledger;
        this.balances = balances;
        this.positions = positions;
        this.rules = rules;
        this.marks = marks;
        this.prices = prices;
        this.feed = feed;
        this.multipliers = multipliers;
        this.transactions = transactions;
        // Looked up on first use, as the modules behind these ports depend on this one.
        this.commitments = SingletonSupplier.of(() -> commitments.stream().toList());
        this.arrears = SingletonSupplier.of(() -> arrears.stream().toList());
        this.heldGains = SingletonSupplier.of(heldGains::getObject);
        this.accounts = accounts;
    }

    /** For an account whose lock gave this cash. */
    public Exposure exposure(Cash cash) {
        return exposure(cash, true);
    }

    /** The same in fewer queries, if {@link Accounts#clearance} has found nothing against the account. */
    public Exposure exposure(Cash cash, boolean encumbered) {
        List<Lot> lots = positions.lots(cash.account());
        List<Commitment> committed = commitments.get().stream()
                .flatMap(source -> source.of(cash.account(), lots).stream())
                .toList();
        Money underReview = encumbered ? heldGains.get().of(cash.account()) : Money.ZERO;
        return new Exposure(cash, lots, committed, underReview, encumbered);
    }

    /** Takes the lock for a moment, so that a fill cannot land between reading the cash and the lots. */
    public Exposure exposure(AccountId account) {
        return transactions.get(() -> exposure(ledger.lock(account)));
    }

    /** Refuses a position that cannot be priced, and names it: it is never margined as zero. */
    public BuyingPower buyingPower(AccountId account) {
        return buyingPower(exposure(account));
    }

    public BuyingPower buyingPower(Exposure exposure) {
        if (exposure.lots().isEmpty()
                && exposure.commitments().isEmpty()
                && marks.last().isEmpty()) {
            // Cash alone needs no prices.
            var nothing = new BuyingPower.Holds(Money.ZERO, Money.ZERO, Money.ZERO);
            Cash cash = exposure.cash();
            return new BuyingPower(
                    cash.marginCash(),
                    Money.ZERO,
                    cash.unsettled(),
                    Money.ZERO,
                    Money.ZERO,
                    nothing,
                    Money.ZERO,
                    Money.ZERO);
        }
        return new AccountValuation(basis(), exposure).buyingPower();
    }

    /** For accounts that hold no other series than these. Refuses before the first price file. */
    public Appraiser appraiser(Collection<Series> held) {
        return new Appraiser(basis(), held);
    }

    /** What may go back to the deposit. Each coming value date stays covered by the cash that is there by then. */
    public Money withdrawable(AccountId account, BuyingPower power) {
        boolean holdsPositions = !power.current().prices().isEmpty();
        Accounts.Clearance clearance = accounts.clearance(account);
        boolean barred = clearance.standing().liquidating() != Liquidating.NO
                || (clearance.encumbered() && arrears(account).isPresent());
        if (barred || (holdsPositions && feed.isSilent())) {
            return Money.ZERO;
        }
        Money lowest = lowestCash(
                account, power.marginCash(), power.unsettled(), power.current().dueAtExpiry());
        return power.freeCash().min(lowest).atLeastZero();
    }

    /** What margin cash lacks now or on a coming value date, or would lack if everything were closed. */
    public Money shortfall(Exposure exposure) {
        Cash cash = exposure.cash();
        Money lowest;
        try {
            AtCurrentPrices current = buyingPower(exposure).current();
            lowest = lowestCash(cash.account(), cash.marginCash(), cash.unsettled(), current.dueAtExpiry())
                    .min(current.closeOutValue());
        } catch (Refusal unpriced) {
            lowest = lowestCash(cash.account(), cash.marginCash(), cash.unsettled(), List.of());
        }
        return lowest.negated().atLeastZero();
    }

    /** The call or deficit that the customer must pay first, if any. */
    public Optional<Message> arrears(AccountId account) {
        return arrears.get().stream()
                .flatMap(source -> source.of(account).stream())
                .findFirst();
    }

    /** Refuses any opening or withdrawal while the account is in arrears, or holds positions and the feed is silent. */
    public void requireUnrestricted(Exposure exposure) {
        Optional<Message> owing = exposure.mayBeInArrears() ? arrears(exposure.account()) : Optional.empty();
        owing.ifPresent(owed -> {
            throw new Refusal("ACCOUNT_RESTRICTED", owed);
        });
        if (!exposure.lots().isEmpty() && feed.isSilent()) {
            throw new StalePrices();
        }
    }

    /** Refuses an opening order that the account cannot afford, and else returns buying power with it counted. */
    public BuyingPower requireMoneyFor(Exposure before, Commitment order) {
        LiveBasis basis = basis();
        requirePriced(basis.mark().snapshot().risk(), before, order);
        var after = new AccountValuation(basis, before.with(order));
        BuyingPower power = after.buyingPower();
        Denomination currency = rules.denomination();
        if (power.amount().isNegative()) {
            Money available = new AccountValuation(basis, before.without(order.holder()))
                    .buyingPower()
                    .amount();
            Money needed = available.minus(power.amount());
            throw new Refusal(
                    "INSUFFICIENT_BUYING_POWER", "margin.needs", currency.format(needed), currency.format(available));
        }
        // The two sides can each need less than the whole does, as in a short straddle.
        if (power.current().ifOrdersFill().isNegative()) {
            WorstFills.Outcome filled = after.ifOrdersFill();
            throw new Refusal(
                    "INSUFFICIENT_BUYING_POWER",
                    "margin.wouldBeCalled",
                    currency.format(filled.maintenance()),
                    currency.format(filled.equity()));
        }
        return power;
    }

    /** What an order may lose against the current price without leaving a debt; 0 if the account cannot be valued. */
    public Money bearableLoss(Exposure withoutTheOrder) {
        try {
            return new AccountValuation(basis(), withoutTheOrder).bearableLoss();
        } catch (Refusal unpriced) {
            return Money.ZERO;
        }
    }

    /** Refuses before the first price file. */
    LiveBasis basis() {
        Mark mark = marks.last().orElseThrow(() -> new Refusal("NO_PRICE", "margin.noPrices"));
        return new LiveBasis(rules.current(), rules.tradingDay(), mark, prices.since(mark), multipliers.now());
    }

    /** The least that margin cash will be, from now until everything has settled. */
    private Money lowestCash(AccountId account, Money marginCash, Money unsettled, List<AtCurrentPrices.Due> atExpiry) {
        SortedMap<LocalDate, Money> coming = balances.unsettledByValueDate(account);
        // A what-if adds cash that the ledger does not have.
        Money unbooked = coming.values().stream().reduce(unsettled, Money::minus);
        coming.merge(rules.current().settlementDay(rules.tradingDay()), unbooked, Money::plus);
        atExpiry.forEach(due -> coming.merge(due.valueDate(), due.amount(), Money::plus));
        Money cash = marginCash;
        Money lowest = cash;
        for (Money amount : coming.values()) {
            cash = cash.plus(amount);
            lowest = lowest.min(cash);
        }
        return lowest;
    }

    private static void requirePriced(RiskModel model, Exposure exposure, Commitment order) {
        for (Lot lot : exposure.lots()) {
            if (!model.canPrice(lot.series())) {
                throw new Refusal(
                        "ACCOUNT_RESTRICTED", "margin.unpriced", lot.series().toString());
            }
        }
        // This refuses an order in a series that cannot be priced, and says why.
        model.contracts().numberOf(order.series());
    }
}
