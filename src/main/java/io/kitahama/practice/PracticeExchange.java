package io.kitahama.practice;

import io.kitahama.core.Price;
import io.kitahama.core.Refusal;
import io.kitahama.core.Series;
import io.kitahama.core.Side;
import io.kitahama.market.Listings;
import io.kitahama.market.RulesInForce;
import io.kitahama.matching.Board;
import io.kitahama.matching.MakerQuote;
import io.kitahama.practice.exchange.Boards;
import io.kitahama.practice.exchange.ExchangeStep;
import io.kitahama.practice.exchange.PracticeMaker;
import io.kitahama.practice.exchange.PracticeTradeStore;
import io.kitahama.practice.exchange.Sequencer;
import io.kitahama.practice.exchange.StoredTrade;
import java.time.Instant;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import lombok.AccessLevel;
import lombok.RequiredArgsConstructor;
import org.springframework.stereotype.Service;

/**
 * The practice exchange, as those who run it see it. Call it outside any transaction. Each action returns after the
 * fills that it causes are booked.
 */
@Service
@RequiredArgsConstructor(access = AccessLevel.PACKAGE)
public class PracticeExchange {

    /** Contracts a side. The market maker quotes again after each order, so it does not run out. */
    public static final long USUAL_SIZE = 1_000;

    private final Sequencer sequencer;
    private final Boards boards;
    private final PracticeMaker maker;
    private final Listings listings;
    private final RulesInForce rules;
    private final PracticeTradeStore trades;

    /**
     * Replaces the market maker's quote until the next call, without a pause. It fills the resting orders that it
     * crosses, at their prices. Trades use its size up, and each session shows it in full again.
     */
    public void quote(Series series, MakerQuote quote) {
        if (maker.lacksPriceOf(series)) {
            listings.require(series, rules.tradingDay());
        }
        sequencer.act(step -> step.engine().stand(series, quote));
    }

    /** Moves every future and option on an underlying, such as {@code NK225}, to that level of it. */
    public void moveTo(String underlying, Price level) {
        maker.moveTo(underlying, level);
        sequencer.requote();
    }

    /** Moves the market maker to these prices. For the other series it goes back to where it would be without them. */
    public void moveTo(Map<Series, Price> prices) {
        maker.moveTo(prices);
        sequencer.requote();
    }

    /**
     * Stops a product, and those that halt with it, until an auction reopens it. A time that is not in the future lifts
     * a halt.
     */
    public void halt(String product, Instant until) {
        String code = rules.current().product(product).code();
        sequencer.act(step -> step.engine().halt(code, until));
    }

    /** Undoes a trade (約定取消). The orders behind it do not come back. */
    public void bust(long tradeNumber) {
        sequencer.act(step -> {
            StoredTrade was = trades.get(tradeNumber);
            revise(step, was, was.revised(0, was.trade().price()));
        });
    }

    /** Gives a trade another price or a smaller quantity (約定訂正). */
    public void correct(long tradeNumber, long quantity, Price price) {
        sequencer.act(step -> {
            StoredTrade was = trades.get(tradeNumber);
            if (quantity <= 0 || quantity > was.trade().quantity() || !price.isPositive()) {
                throw new Refusal(
                        "INVALID_CORRECTION", "practice.correction", was.trade().quantity());
            }
            revise(step, was, was.revised(quantity, price));
        });
    }

    /** Best prices and depth. Empty for a series that has neither an order nor a quote. */
    public Optional<Board> board(Series series) {
        return boards.of(series);
    }

    private void revise(ExchangeStep step, StoredTrade was, StoredTrade revised) {
        long change = revised.trade().quantity() - was.trade().quantity();
        Map<Side, Long> filled = new EnumMap<>(Side.class);
        for (Side side : Side.values()) {
            was.order(side).ifPresent(order -> filled.put(side, trades.filledOf(order) + change));
        }
        step.revise(was, revised, filled);
    }
}
