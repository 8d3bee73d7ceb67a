package io.kitahama.margin;

import io.kitahama.core.AccountId;
import io.kitahama.core.Money;
import io.kitahama.core.Price;
import io.kitahama.core.Refusal;
import io.kitahama.margin.valuation.LiveBasis;
import io.kitahama.positions.Lot;
import io.kitahama.rulebook.Product;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import lombok.AccessLevel;
import lombok.RequiredArgsConstructor;
import org.springframework.stereotype.Service;

/** What trades would do to an account's margin, if they filled at their limit or else at the current price. */
@Service
@RequiredArgsConstructor(access = AccessLevel.PACKAGE)
public class WhatIfs {

    private static final int MOST_TRADES = 200;
    private static final long LARGEST_QUANTITY = 1_000_000;

    /** Buying power without the trades and with them. */
    public record Outcome(BuyingPower before, BuyingPower after) {

        /** True of a closing trade that removes a hedge. */
        public boolean raisesMargin() {
            return before.maintenance().isLessThan(after.maintenance())
                    || before.required().isLessThan(after.required());
        }
    }

    private final Margins margins;

    static void requireSensible(List<Long> quantities) {
        if (quantities.isEmpty() || quantities.size() > MOST_TRADES) {
            throw new Refusal("INVALID_REQUEST", "margin.whatIf.trades", MOST_TRADES);
        }
        if (quantities.stream().anyMatch(quantity -> quantity < 1 || quantity > LARGEST_QUANTITY)) {
            throw new Refusal("INVALID_QUANTITY", "margin.whatIf.quantity", LARGEST_QUANTITY);
        }
    }

    public Outcome of(AccountId account, List<Commitment> trades) {
        return of(margins.exposure(account), trades);
    }

    public Outcome of(Exposure before, List<Commitment> trades) {
        return new Outcome(margins.buyingPower(before), margins.buyingPower(filled(before, trades)));
    }

    /** The account as the trades would leave it. Closing trades take the oldest lots. */
    public Exposure filled(Exposure before, List<Commitment> trades) {
        requireSensible(trades.stream().map(Commitment::quantity).toList());
        LiveBasis basis = margins.basis();
        List<Lot> lots = new ArrayList<>(before.lots());
        lots.sort(Comparator.comparingLong(Lot::id));
        Money proceeds = Money.ZERO;
        for (Commitment trade : trades) {
            if (trade.limit() != null && !trade.limit().isPositive()) {
                throw new Refusal("INVALID_PRICE", "margin.whatIf.price");
            }
            proceeds = proceeds.plus(basis.premium(trade, expectedPrice(trade, basis)));
            if (trade.opens()) {
                lots.add(lot(before.account(), trade, basis));
            } else {
                proceeds = proceeds.plus(close(lots, trade, basis));
            }
        }
        return before.withLots(lots).withUnsettled(before.cash().unsettled().plus(proceeds));
    }

    private static Price expectedPrice(Commitment trade, LiveBasis basis) {
        return trade.worstLimit()
                .orElseGet(() -> basis.market().of(trade.series()).price());
    }

    private static Lot lot(AccountId account, Commitment trade, LiveBasis basis) {
        Price price = expectedPrice(trade, basis);
        Money heldFee = trade.series().isFuture() ? basis.fee(trade.series(), price, trade.quantity()) : Money.ZERO;
        return new Lot(
                Long.MAX_VALUE,
                account,
                trade.series(),
                trade.side().opens(),
                trade.quantity(),
                price,
                heldFee,
                basis.tradingDay(),
                Instant.MAX);
    }

    /** Takes the lots out, and returns what closing futures would pay after both fees. */
    private static Money close(List<Lot> lots, Commitment trade, LiveBasis basis) {
        Product product = basis.product(trade.series());
        Price price = expectedPrice(trade, basis);
        Money result = basis.fee(trade.series(), price, trade.quantity()).negated();
        long wanted = trade.quantity();
        for (int index = 0; index < lots.size() && wanted > 0; index++) {
            Lot lot = lots.get(index);
            if (lot.is(trade.series(), trade.side().closes())) {
                Lot part = lot.part(Math.min(wanted, lot.quantity()));
                lots.set(index, lot.less(part));
                wanted -= part.quantity();
                result = result.plus(part.gainAt(price, product)).minus(part.openingFee());
            }
        }
        if (wanted > 0) {
            throw new Refusal(
                    "NO_POSITION",
                    "positions.tooFew",
                    trade.quantity(),
                    trade.series().toString(),
                    trade.quantity() - wanted);
        }
        lots.removeIf(lot -> lot.quantity() == 0);
        return trade.series().isFuture() ? result : Money.ZERO;
    }
}
