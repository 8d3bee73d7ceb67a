package io.kitahama.faults;

import static org.assertj.core.api.Assertions.assertThat;

import io.kitahama.assignment.DrawDays;
import io.kitahama.core.Price;
import io.kitahama.core.Series;
import io.kitahama.market.RulesInForce;
import io.kitahama.practice.PracticeExchange;
import io.kitahama.rulebook.Rulebook;
import io.kitahama.testing.BrokerTest;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.web.context.WebApplicationContext;

/**
 * The whole system through seeded days of trading and trouble. After each, the audit holds and the {@link Model} agrees.
 * {@code -Dsimulation.days=250 -Dsimulation.seeds=1,2,3,4} makes it a long one.
 *
 * <p>The model takes from the books whose an order is, which account drew which part of a notice, how much was swept,
 * and the prices and held fees of the futures lots that remain. It does not work out margin, or which lot an order
 * closes. Options on futures and off-book trades are not simulated.
 */
class SimulationTest extends BrokerTest {

    private static final int DAYS = Integer.getInteger("simulation.days", 12);

    private final Model model = new Model();
    private Rulebook rulebook;
    private PracticeExchange exchange;
    private Mishaps mishaps;
    private SmallMarket index;
    private UnreliableLine line;
    private Clients clients;
    private Evenings evenings;
    private Checks checks;

    static LongStream seeds() {
        return Arrays.stream(System.getProperty("simulation.seeds", "1").split(","))
                .mapToLong(Long::parseLong);
    }

    @ParameterizedTest(name = "seed {0}")
    @MethodSource("seeds")
    void theBooksAgreeWithTheModelAfterEveryDay(long seed) {
        LocalDate day = LocalDate.parse("2025-04-01");
        prepare(seed, day);
        for (int number = 1; number <= DAYS; number++) {
            day = rulebook.calendar().next(day);
            try {
                play(day);
                checks.books(day, clients.ordersAcknowledged(), evenings.notified());
            } catch (RuntimeException | AssertionError failure) {
                throw new AssertionError(
                        "Seed " + seed + " fails on day " + number + ", " + day + ": " + failure, failure);
            }
        }
        mishaps.count("fills", sql.number("select count(*) from execution"));
        mishaps.count("calls", sql.number("select count(*) from margin_call"));
        mishaps.count("calls met", sql.number("select count(*) from margin_call where status = 'MET'"));
        mishaps.count("liquidations", sql.number("select count(*) from liquidation"));
        mishaps.count("deficits", sql.number("select count(*) from deficit"));
        mishaps.count(
                "partial draws", sql.number("select count(*) from draw where quantity between 1 and pool_size - 1"));
        System.out.println("Seed " + seed + ", " + DAYS + " days: " + mishaps.counts());
        assertThat(mishaps.counts())
                .containsKeys("orders", "fills late", "commits failed before", "commits failed after", "expiry days");
    }

    private void prepare(long seed, LocalDate dayBefore) {
        startAt(dayBefore + "T16:30");
        rulebook = context.getBean(RulesInForce.class).current();
        exchange = context.getBean(PracticeExchange.class);
        context.getBean(DrawDays.class)
                .seed(seed, dayBefore, rulebook.calendar().plus(dayBefore, DAYS));
        mishaps = new Mishaps(context, seed);
        index = new SmallMarket(rulebook);
        line = new UnreliableLine(context, rulebook.calendar(), model, mishaps);
        checks = new Checks(context, model);
        evenings = new Evenings(context, index, model, checks, mishaps, people().staff());
        evenings.begin(dayBefore);
        clients = new Clients(
                (WebApplicationContext) context,
                people(),
                model,
                mishaps,
                new OrderWriter(exchange, rulebook, mishaps));
    }

    private void play(LocalDate day) {
        if (mishaps.chance(15)) {
            clients.welcomeAnother();
        }
        trade(day, rulebook.calendar().previous(day) + "T20:00", 4);
        trade(day, day + "T08:20", 2);
        clients.answerCalls();
        trade(day, day + "T11:55", 6);
        trade(day, day + "T15:20", 6);
        moveTheMarket(15);
        passTo(day + "T16:20");
        if (mishaps.chance(70)) {
            line.catchUp();
        }
        evenings.close(day);
        line.catchUp();
        mishaps.mend();
    }

    private void trade(LocalDate day, String time, int requests) {
        passTo(time);
        moveTheMarket(3);
        for (int request = 0; request < requests; request++) {
            clients.doSomething(index.trading(day), day);
            if (mishaps.chance(25)) {
                makeTrouble(day);
            }
        }
    }

    private void passTo(String time) {
        mishaps.persist(12, () -> advanceTo(time));
    }

    private void moveTheMarket(int chanceOfACrash) {
        if (mishaps.chance(chanceOfACrash)) {
            mishaps.count("crashes and spikes");
            index.move(mishaps.oneOf(List.of(-0.09, -0.06, 0.07)));
        } else {
            index.move(mishaps.dice.nextGaussian() * 0.005);
        }
        mishaps.persist(4, () -> exchange.moveTo("NK225", index.level(1)));
    }

    private void makeTrouble(LocalDate day) {
        switch (mishaps.dice.nextInt(10)) {
            case 0 -> {
                mishaps.count("restarts");
                restart();
                mishaps.mend();
            }
            case 1 -> {
                mishaps.count("halts");
                Instant until = clock.instant().plus(Duration.ofMinutes(mishaps.dice.nextInt(1, 20)));
                String product = mishaps.oneOf(SmallMarket.PRODUCTS);
                mishaps.persist(1, () -> exchange.halt(product, until));
            }
            case 2, 3 -> reviseATrade(day);
            case 4, 5, 6 -> line.repeatSome();
            default -> line.catchUp();
        }
    }

    /** Busts or corrects one of the last few trades, which may have settled or been closed since. */
    private void reviseATrade(LocalDate day) {
        record Traded(long number, Series series, long quantity, Price price) {}
        line.catchUp();
        List<Series> trading = index.trading(day);
        List<Traded> recent = sql.list(
                "select * from practice_trade where quantity > 0 order by trade_number desc limit 15",
                row -> new Traded(
                        row.number("trade_number"), row.series("series"), row.number("quantity"), row.price("price")));
        recent.removeIf(trade -> !trading.contains(trade.series()));
        if (recent.isEmpty()) {
            return;
        }
        Traded trade = mishaps.oneOf(recent);
        if (mishaps.chance(50)) {
            mishaps.count("busts");
            mishaps.risk(3, () -> exchange.bust(trade.number()));
        } else {
            mishaps.count("trades corrected");
            long quantity = 1 + mishaps.dice.nextLong(trade.quantity());
            mishaps.risk(
                    3,
                    () -> exchange.correct(
                            trade.number(), quantity, trade.price().plus(Price.of(10))));
        }
    }
}
