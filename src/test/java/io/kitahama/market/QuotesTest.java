package io.kitahama.market;

import static org.assertj.core.api.Assertions.assertThat;

import io.kitahama.core.Price;
import io.kitahama.core.Series;
import io.kitahama.market.feed.FeedStore;
import io.kitahama.platform.Installation;
import io.kitahama.testing.BrokerTest;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.support.StaticListableBeanFactory;

class QuotesTest extends BrokerTest {

    private static final Series MINI = Series.parse("NK225MF:2025-06");

    private final List<Object> events = new ArrayList<>();

    @Autowired
    Marks marks;

    @Test
    void beforeTheFirstRunTheLatestFileThatIsNotOfTheFutureStandsInAndMarksNoLot() {
        assertThat(marks.last()).isEmpty();
        market.load("2025-04-01", 30_000);
        market.load("2025-04-02", 29_000);

        Mark standIn = marks.last().orElseThrow();

        assertThat(standIn.snapshot().settlement(MINI)).contains(Price.of(30_000));
        assertThat(standIn.covers(LocalDate.parse("2025-04-01"))).isFalse();
    }

    @Test
    void onceADayIsMarkedOnlyTheNextMarkReplacesIt() {
        market.mark("2025-03-31", 30_000);
        market.load("2025-04-01", 29_000);

        Mark mark = marks.last().orElseThrow();

        assertThat(mark.snapshot().settlement(MINI)).contains(Price.of(30_000));
        assertThat(mark.covers(LocalDate.parse("2025-03-31"))).isTrue();
        assertThat(mark.covers(LocalDate.parse("2025-04-01"))).isFalse();
    }

    @Test
    void theCurrentPriceIsTheLastTradeUntilALaterCloseIsMarked() {
        Quotes quotes = instance();
        market.mark("2025-03-31", 30_000);
        assertThat(quotes.currentPrice(MINI)).contains(Price.of(30_000));

        quotes.publish(Quote.traded(MINI, Price.of(29_800), tokyo("2025-04-01T15:45")));
        advanceTo("2025-04-01T18:00");
        assertThat(quotes.currentPrice(MINI)).contains(Price.of(29_800));

        market.mark("2025-04-01", 29_500);
        assertThat(quotes.currentPrice(MINI)).contains(Price.of(29_500));

        quotes.publish(Quote.traded(MINI, Price.of(29_100), tokyo("2025-04-01T17:30")));
        assertThat(quotes.currentPrice(MINI)).contains(Price.of(29_100));
    }

    @Test
    void withoutATradeItIsTheMiddleOfATwoSidedQuote() {
        Quotes quotes = instance();
        market.mark("2025-03-31", 30_000);

        quotes.publish(new Quote(MINI, Price.of(29_000), Price.of(29_005), null, 1, 1, clock.instant()));
        assertThat(quotes.currentPrice(MINI)).contains(Price.of("29002.5"));

        quotes.publish(new Quote(MINI, Price.of(5), null, null, 1, 0, clock.instant()));
        assertThat(quotes.currentPrice(MINI))
                .as("a lone bid is no price, and does not undo the fall")
                .contains(Price.of("29002.5"));
    }

    @Test
    void anInstanceWithoutTheFeedSeesEachLatestQuoteOnce() {
        Quotes withFeed = instance();
        Quotes without = instance();
        var sending = new QuoteRelay(withFeed, context.getBean(FeedStore.class));
        var receiving = new QuoteRelay(without, context.getBean(FeedStore.class));
        Quote latest = Quote.traded(MINI, Price.of(29_700), clock.instant());
        withFeed.publish(Quote.traded(MINI, Price.of(29_800), clock.instant()));
        sending.poll();
        receiving.poll();
        withFeed.publish(latest);
        events.clear();

        sending.poll();
        receiving.poll();
        receiving.poll();

        assertThat(without.currentPrice(MINI)).contains(Price.of(29_700));
        assertThat(events).containsExactly(new PriceChanged(latest));
    }

    /** Another instance's, with no venue behind it. */
    private Quotes instance() {
        var none = new StaticListableBeanFactory();
        var outside = new OutsideQuotes(
                context.getBean(Installation.class),
                none.getBeanProvider(OutsideMarket.class),
                none.getBeanProvider(OwnOrders.class));
        var prices =
                new CurrentPrices(marks, context.getBean(RulesInForce.class), outside, context.getBean(SqValues.class));
        return new Quotes(marks, outside, prices, none.getBeanProvider(QuoteSource.class), events::add);
    }
}
