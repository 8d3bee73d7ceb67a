package io.kitahama.simulation;

import io.kitahama.access.Actor;
import io.kitahama.access.ApiTokens;
import io.kitahama.access.Identity;
import io.kitahama.access.Role;
import io.kitahama.access.Scope;
import io.kitahama.access.Users;
import io.kitahama.accounts.AccountKind;
import io.kitahama.accounts.Customers;
import io.kitahama.core.AccountId;
import io.kitahama.market.MarketFiles;
import io.kitahama.market.RulesInForce;
import io.kitahama.rulebook.Rulebook;
import io.kitahama.simulation.broker.Operators;
import io.kitahama.simulation.broker.Simulated;
import io.kitahama.simulation.customers.Onboarding;
import io.kitahama.simulation.customers.ShowcaseCustomer;
import io.kitahama.simulation.prices.GeneratedMarket;
import io.kitahama.simulation.prices.MovingMarket;
import io.kitahama.tabular.InputFile;
import java.time.Instant;
import java.time.LocalDate;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;

/** Makes the demo's past: a calm week, a slide into October's SQ, a rally, and a crash on the last day. */
@Simulated
public class Demo {

    public static final String PASSWORD = "kitahama-demo";
    public static final String CUSTOMER = "customer";
    public static final String NEWCOMER = "newcomer";
    public static final List<String> STAFF = List.of("staff1", "staff2");

    private static final LocalDate FIRST_DAY = LocalDate.of(2026, 9, 29);
    private static final LocalDate SQ_DAY = LocalDate.of(2026, 10, 9);
    private static final double SQ_LEVEL = 38_712.45;

    /** The Nikkei's close on each business day from the first. */
    private static final List<Double> CLOSES = List.of(
            40_120.35, 40_310.82, 40_055.10, 40_240.67, 39_890.24, 39_410.93, 39_020.48, 38_860.15, 38_790.71,
            39_340.29, 37_180.56);

    private static final int CROWD_SIZE = 120;
    private static final int APPLICATIONS_WAITING = 3;
    private static final long SEED = 1;

    private final Replay replay;
    private final Operators operators;
    private final ShowcaseCustomer showcase;
    private final Onboarding onboarding;
    private final Customers customers;
    private final Users users;
    private final ApiTokens tokens;
    private final RulesInForce rules;
    private final MovingMarket movingMarket;

    Demo(
            Replay replay,
            Operators operators,
            ShowcaseCustomer showcase,
            Onboarding onboarding,
            Customers customers,
            Users users,
            ApiTokens tokens,
            RulesInForce rules,
            MovingMarket movingMarket) {
        this.replay = replay;
        this.operators = operators;
        this.showcase = showcase;
        this.onboarding = onboarding;
        this.customers = customers;
        this.users = users;
        this.tokens = tokens;
        this.rules = rules;
        this.movingMarket = movingMarket;
    }

    /** When the clock of the empty books must start. */
    public static Instant start() {
        return Rulebook.yen().dayOpen(FIRST_DAY);
    }

    /** Makes the past unless the books have it already, and sets the market moving. */
    public void open(Consumer<DayTally> eachDay) {
        if (users.withLogin(NEWCOMER).isEmpty()) {
            makePast(eachDay);
        }
        movingMarket.start();
    }

    /** A new API token for one of the demo's logins. */
    public String token(String login) {
        Actor owner = users.withLogin(login).orElseThrow().actor();
        return tokens.issue(owner, "demo", Scope.FULL);
    }

    private void makePast(Consumer<DayTally> eachDay) {
        MarketHistory history = history(rules.current());
        replay.begin(history, CROWD_SIZE, SEED);
        operators.load(
                MarketFiles.INDEX_HISTORY,
                FIRST_DAY,
                new GeneratedMarket(rules.current()).historyFile(FIRST_DAY, CLOSES.get(0), SEED));
        AccountId customer = customers.register(Onboarding.registration(CROWD_SIZE + 1, ShowcaseCustomer.DEPOSIT)
                .withLogin(CUSTOMER, PASSWORD));
        onboarding.open(customer, AccountKind.FULL, ShowcaseCustomer.STAKE);
        for (LocalDate day : history.priceFiles().keySet()) {
            eachDay.accept(replay.play(history, day, screen -> showcase.act(customer, history, day, screen)));
        }
        for (String login : STAFF) {
            var identity = new Identity("Generated " + login, login + "@example.invalid", Locale.JAPANESE);
            users.addStaff(login, identity, EnumSet.allOf(Role.class), PASSWORD);
        }
        for (int number = 1; number <= APPLICATIONS_WAITING; number++) {
            onboarding.apply(
                    customers.register(Onboarding.registration(CROWD_SIZE + 2 + number, ShowcaseCustomer.STAKE)),
                    AccountKind.FULL);
        }
        customers.register(
                Onboarding.registration(CROWD_SIZE + 2, ShowcaseCustomer.STAKE).withLogin(NEWCOMER, PASSWORD));
    }

    /** The files of the demo's past. */
    public static MarketHistory history(Rulebook rulebook) {
        var market = new GeneratedMarket(rulebook);
        NavigableMap<LocalDate, InputFile> files = new TreeMap<>();
        LocalDate day = FIRST_DAY;
        for (double close : CLOSES) {
            files.put(day, market.priceFile(day, close));
            day = rulebook.calendar().next(day);
        }
        var sq = new MarketHistory.Sq(GeneratedMarket.NIKKEI, SQ_DAY);
        return new MarketHistory(
                files, market.scanFile(), Map.of(sq, GeneratedMarket.level(sq.underlying(), SQ_LEVEL)));
    }
}
