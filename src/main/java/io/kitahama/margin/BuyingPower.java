package io.kitahama.margin;

import io.kitahama.core.Denomination;
import io.kitahama.core.Message;
import io.kitahama.core.Money;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * One account's buying power (取引余力) and its terms: {@code received + unsettled − required − held}. The margin
 * figures are the published ones, at the last mark's prices. What current prices take off is a part of {@code held}.
 *
 * @param markedGain of open futures, from their open price to their last mark
 * @param unsettled what trades will pay on their value date (翌日以降受渡額)
 * @param rising required margin of the side that loses when the market rises
 * @param falling required margin of the side that loses when it falls
 */
public record BuyingPower(
        Money marginCash,
        Money markedGain,
        Money unsettled,
        Money rising,
        Money falling,
        Holds holds,
        Money maintenance,
        Money basic,
        AtCurrentPrices current) {

    /**
     * What is held back (拘束額).
     *
     * @param lossSinceMark of open futures together, at current prices; never a gain
     * @param optionOrders working option buy orders, with their fees
     * @param currentPrices how much less than the published formula the account can bear at current prices
     * @param orderPrices what working orders would lose against the current price, at their worst prices
     * @param underReview gains from fills past the collar, until staff have reviewed them
     */
    public record Holds(
            Money lossSinceMark,
            Money openingFees,
            Money optionOrders,
            Money currentPrices,
            Money orderPrices,
            Money underReview) {

        /** The published formula's alone. */
        public Holds(Money lossSinceMark, Money openingFees, Money optionOrders) {
            this(lossSinceMark, openingFees, optionOrders, Money.ZERO, Money.ZERO, Money.ZERO);
        }

        Money total() {
            return Stream.of(lossSinceMark, openingFees, optionOrders, currentPrices, orderPrices, underReview)
                    .reduce(Money.ZERO, Money::plus);
        }
    }

    /** By the published formula alone, which knows no current price but a future's loss. */
    public BuyingPower(
            Money marginCash,
            Money markedGain,
            Money unsettled,
            Money rising,
            Money falling,
            Holds holds,
            Money maintenance,
            Money basic) {
        this(
                marginCash,
                markedGain,
                unsettled,
                rising,
                falling,
                holds,
                maintenance,
                basic,
                asPublished(marginCash.plus(markedGain).plus(unsettled), rising.max(falling), holds, maintenance));
    }

    private static AtCurrentPrices asPublished(Money atMark, Money required, Holds holds, Money maintenance) {
        Money equity = atMark.minus(holds.lossSinceMark());
        Money above = equity.minus(maintenance);
        return new AtCurrentPrices(
                equity,
                required,
                maintenance,
                atMark.minus(required).minus(holds.total()),
                above,
                equity,
                above,
                List.of(),
                List.of());
    }

    /** The published figures, with whatever more has to be held back. */
    BuyingPower boundBy(AtCurrentPrices figures, Money orderPrices, Money underReview) {
        Money excess = amount().minus(figures.ceiling()).atLeastZero();
        var all = new Holds(
                holds.lossSinceMark(), holds.openingFees(), holds.optionOrders(), excess, orderPrices, underReview);
        return new BuyingPower(marginCash, markedGain, unsettled, rising, falling, all, maintenance, basic, figures);
    }

    /** 受入証拠金. */
    public Money received() {
        return marginCash.plus(markedGain);
    }

    public Money required() {
        return rising.max(falling);
    }

    public MarginSide decidingSide() {
        return MarginSide.larger(rising, falling);
    }

    public Money held() {
        return holds.total();
    }

    /** A sentence for each part of {@link #held} that the published formula does not have, if it is not zero. */
    public List<Message> reasonsForHolds(Denomination currency) {
        List<Message> reasons = new ArrayList<>();
        if (holds.currentPrices().isPositive()) {
            reasons.add(current.reasonForCeiling(holds.currentPrices(), currency));
        }
        if (holds.orderPrices().isPositive()) {
            reasons.add(Message.of("margin.held.orderPrices", currency.format(holds.orderPrices())));
        }
        if (holds.underReview().isPositive()) {
            reasons.add(Message.of("margin.held.underReview", currency.format(holds.underReview())));
        }
        return reasons;
    }

    public Money amount() {
        return received().plus(unsettled).minus(required()).minus(held());
    }

    /** What stands between the account and a call; negative if the next mark would raise one at these prices. */
    public Money aboveMaintenance() {
        return current.aboveMaintenance();
    }

    /** Only cash that has arrived and is not about to leave, no gain on paper, and nothing that orders need. */
    Money freeCash() {
        Money unrealisedGain = markedGain.minus(holds.lossSinceMark()).atLeastZero();
        return marginCash
                .min(marginCash.plus(unsettled))
                .min(amount().minus(unrealisedGain))
                .min(current.ifOrdersFill())
                .atLeastZero();
    }
}
