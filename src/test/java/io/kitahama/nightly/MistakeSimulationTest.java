package io.kitahama.nightly;

import static org.assertj.core.api.Assertions.assertThat;

import io.kitahama.access.Actor;
import io.kitahama.accounts.Restriction;
import io.kitahama.accounts.Restrictions;
import io.kitahama.calls.Deficit;
import io.kitahama.calls.MarginCall;
import io.kitahama.core.AccountId;
import io.kitahama.core.Money;
import io.kitahama.core.Price;
import io.kitahama.core.Side;
import io.kitahama.liquidation.Claim;
import io.kitahama.margin.DailyMargin;
import io.kitahama.margin.DailyMargins;
import io.kitahama.platform.Paging;
import io.kitahama.positions.BookedTrade;
import io.kitahama.positions.Origin;
import io.kitahama.positions.Positions;
import io.kitahama.positions.Trade;
import io.kitahama.positions.TradeHistory;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * The broker's mistake never costs the customer. Each plot is lived twice, with the right value first and with a wrong
 * one corrected, and every account is compared with its twin. {@code -Dmistakes=60} tries more seeds.
 *
 * <p>Closed accounts, write-offs, loss cuts and waiting approvals are in MistakesTest only.
 */
class MistakeSimulationTest extends MistakeCase {

    private static final List<String> NIGHTS = List.of(FRIDAY, MONDAY, TUESDAY);

    /** All that must be the same. Calls and deficits that were withdrawn are left out. */
    private record Standing(
            long deposit,
            long marginCash,
            long unsettled,
            List<String> lots,
            List<DailyMargin> figures,
            List<String> calls,
            List<String> deficits,
            List<Long> confirmed,
            boolean liquidating) {}

    /** @param worth with futures at the last close, and as if no forced trade had been made */
    private record Outcome(Standing standing, long worth, List<Trade> forced, long forcedCost, List<Claim> claims) {

        List<String> fills() {
            return forced.stream()
                    .map(trade -> trade.executedAt() + " " + trade.quantity() + " at " + trade.price())
                    .toList();
        }
    }

    private record Event(String at, Runnable action) {}

    static LongStream seeds() {
        return Long.getLong("mistakes") == null
                ? LongStream.of(14, 25, 36, 42)
                : LongStream.range(0, Long.getLong("mistakes"));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void everyAccountStandsAsIfTheRightValueHadComeFirst(long seed) {
        MistakePlot plot = MistakePlot.of(seed);
        List<Outcome> right = live(plot.withoutMistake());
        startWithEmptyBooks();
        startOnThursday();

        List<Outcome> corrected = live(plot);

        for (int index = 0; index < right.size(); index++) {
            compare(plot, plot.customers().get(index), right.get(index), corrected.get(index));
        }
    }

    private static void compare(MistakePlot plot, MistakePlot.Customer customer, Outcome right, Outcome corrected) {
        String story = plot.kind() + " " + plot.entries() + " " + plot.closes() + " " + customer;
        assertThat(corrected.worth()).as(story).isEqualTo(right.worth());
        if (right.forced().isEmpty() && !corrected.forced().isEmpty()) {
            Instant putRight =
                    tokyo(plot.entries().get(plot.entries().size() - 1).at());
            assertThat(corrected.forced())
                    .as(story)
                    .allMatch(trade -> trade.executedAt().isBefore(putRight));
            assertThat(corrected.claims())
                    .as(story)
                    .extracting(claim -> claim.cost().minor())
                    .containsExactly(corrected.forcedCost());
        }
        if (corrected.forced().isEmpty()) {
            assertThat(corrected.claims()).as(story).isEmpty();
        }
        if (!plot.flatters(customer) && corrected.fills().equals(right.fills())) {
            assertThat(corrected.standing()).as(story).isEqualTo(right.standing());
        }
    }

    private List<Outcome> live(MistakePlot plot) {
        List<AccountId> accounts = plot.customers().stream().map(this::open).toList();
        List<Event> events = new ArrayList<>();
        events.add(new Event(
                FRIDAY + "T09:00",
                () -> Stream.of(MistakePlot.Kind.values())
                        .filter(kind -> kind != plot.kind())
                        .forEach(kind -> enter(plot, kind, 0))));
        plot.entries().forEach(entry -> events.add(new Event(entry.at(), () -> enterFairly(plot, entry, accounts))));
        events.add(new Event(FRIDAY + "T16:00", () -> run(FRIDAY)));
        events.add(new Event(MONDAY + "T10:30", () -> topUp(plot, accounts)));
        events.add(
                new Event(MONDAY + "T16:00", () -> night(MONDAY, plot.closes().get(1))));
        events.add(
                new Event(TUESDAY + "T16:00", () -> night(TUESDAY, plot.closes().get(2))));
        events.add(new Event(
                WEDNESDAY + "T15:50",
                () -> market.trade(JUNE, plot.closes().get(2).toString())));
        events.sort(Comparator.comparing(Event::at));
        for (Event event : events) {
            advanceTo(event.at());
            event.action().run();
        }
        return accounts.stream()
                .map(account -> outcome(account, plot.closes().get(2)))
                .toList();
    }

    private AccountId open(MistakePlot.Customer customer) {
        AccountId account = customer(customer.margin(), customer.deposit());
        Map.of(APRIL, customer.april(), JUNE, customer.june()).forEach((series, quantity) -> {
            if (quantity != 0) {
                trades.open(account, quantity, series, "33000");
            }
        });
        if (customer.puts() > 0) {
            trades.open(account, -customer.puts(), customer.put(), "100");
        }
        if (customer.restricted()) {
            context.getBean(Restrictions.class)
                    .impose(Actor.system(), account, Restriction.NO_TRADING, Restrictions.Reason.UNREACHABLE, null);
        }
        return account;
    }

    private void topUp(MistakePlot plot, List<AccountId> accounts) {
        for (int index = 0; index < accounts.size(); index++) {
            long amount = plot.customers().get(index).topUp();
            if (amount > 0) {
                trades.fund(accounts.get(index), amount);
            }
        }
    }

    /** No entry makes anybody owe more by tonight, unless their call was overdue already. */
    private void enterFairly(MistakePlot plot, MistakePlot.Entry entry, List<AccountId> accounts) {
        Instant midnight = tokyo(entry.at().substring(0, 10) + "T23:59:59");
        Map<AccountId, Long> calledBefore = new HashMap<>();
        Map<AccountId, Long> lackingBefore = new HashMap<>();
        accounts.forEach(account -> calledBefore.put(account, calledBy(midnight, account)));
        accounts.forEach(account -> lackingBefore.put(account, lackingBy(midnight, account)));
        List<AccountId> overdue = calls.overdueAccounts(clock.instant());

        enter(plot, plot.kind(), entry.error());

        assertThat(context.getBean(AccountExceptions.class).countOpen())
                .as("accounts left out at %s", entry)
                .isZero();

        for (AccountId account : accounts) {
            if (!overdue.contains(account)) {
                assertThat(calledBy(midnight, account))
                        .as("called of %s at %s", account, entry)
                        .isLessThanOrEqualTo(calledBefore.get(account));
            }
            assertThat(lackingBy(midnight, account))
                    .as("deficit of %s at %s", account, entry)
                    .isLessThanOrEqualTo(lackingBefore.get(account));
        }
    }

    private long calledBy(Instant deadline, AccountId account) {
        return calls.open(account).stream()
                .filter(call -> call.dueAt().isBefore(deadline))
                .mapToLong(call -> call.outstanding().minor())
                .sum();
    }

    private long lackingBy(Instant deadline, AccountId account) {
        return deficits.unpaid(account).stream()
                .filter(deficit -> deficit.dueAt().isBefore(deadline))
                .mapToLong(deficit -> deficit.outstanding().minor())
                .sum();
    }

    private void enter(MistakePlot plot, MistakePlot.Kind kind, long error) {
        switch (kind) {
            case SQ -> sq(Long.toString(MistakePlot.SQ + error));
            case PRICES -> loadFriday(plot.closes().get(0) + error);
            case NOTICE -> {
                String[] lines = plot.customers().stream()
                        .filter(customer -> customer.puts() > 0)
                        .map(writer -> writer.put() + "," + plot.assigned(writer, error))
                        .toArray(String[]::new);
                Optional.ofNullable(expiry.notice(FRIDAY, lines).approvalId()).ifPresent(people()::approve);
            }
        }
    }

    private void loadFriday(long nikkei) {
        LocalDate friday = LocalDate.parse(FRIDAY);
        market.load(FRIDAY, nikkei);
        PastPrices past = context.getBean(PastPrices.class);
        if (past.canBeCorrected(friday)) {
            people().approve(past.request(Actor.system(), friday, "Corrected by the exchange"));
        } else if (nightly.find(friday).isPresent()) {
            run(FRIDAY);
        }
    }

    private Outcome outcome(AccountId account, long close) {
        List<Trade> forced =
                context.getBean(TradeHistory.class).of(account, new Paging(null, 100, true)).items().stream()
                        .map(BookedTrade::trade)
                        .filter(trade -> trade.origin() == Origin.EXCHANGE)
                        .toList();
        long forcedCost = forced.stream()
                .mapToLong(trade ->
                        gain(trade.price(), close, trade.side() == Side.SELL ? trade.quantity() : -trade.quantity())
                                + trade.fee().minor())
                .sum();
        long held = context.getBean(Positions.class).lots(account).stream()
                .mapToLong(lot -> gain(lot.price(), close, lot.signedQuantity())
                        - lot.openingFee().minor())
                .sum();
        long worth = deposit(account) + marginCash(account) + unsettled(account) + held + forcedCost;
        return new Outcome(standing(account), worth, forced, forcedCost, claimsOf(account));
    }

    private static long gain(Price from, long to, long minis) {
        return (to - from.value().longValueExact()) * 100 * minis;
    }

    private Standing standing(AccountId account) {
        return new Standing(
                deposit(account),
                marginCash(account),
                unsettled(account),
                lots(account),
                NIGHTS.stream().map(day -> figures(account, day)).toList(),
                callsOf(account).stream()
                        .filter(call -> call.status() != MarginCall.Status.WITHDRAWN)
                        .map(call -> call.tradingDay() + " " + call.status() + " " + call.amount() + " "
                                + call.outstanding())
                        .toList(),
                deficitsOf(account).stream()
                        .filter(deficit -> deficit.status() != Deficit.Status.WITHDRAWN)
                        .map(deficit -> deficit.valueDate() + " " + deficit.status() + " " + deficit.amount() + " "
                                + deficit.swept() + " " + deficit.outstanding())
                        .toList(),
                NIGHTS.stream().map(day -> confirmed(account, day)).toList(),
                liquidations.running(account).isPresent());
    }

    /** Under one account number, so that twins compare equal. */
    private DailyMargin figures(AccountId account, String day) {
        var twin = new AccountId(1);
        return context.getBean(DailyMargins.class)
                .of(account, LocalDate.parse(day))
                .map(DailyMargins.Night::figures)
                .map(night -> new DailyMargin(
                        twin,
                        night.received(),
                        night.unsettled(),
                        night.risk(),
                        night.netOptionValue(),
                        night.maintenance(),
                        night.basic()))
                .orElse(new DailyMargin(twin, Money.ZERO, Money.ZERO, Money.ZERO, Money.ZERO, Money.ZERO, Money.ZERO));
    }

    /** What the latest revision of the day's confirmation adds up to. */
    private long confirmed(AccountId account, String day) {
        int netAmount = 11;
        String query = "select content from report where account_id = ? and last_day = ? order by revision desc";
        return sql
                .first(query, row -> JsonMapper.shared().readTree(row.text("content")), account, LocalDate.parse(day))
                .stream()
                .flatMap(content -> content.findValues("rows").stream())
                .flatMap(JsonNode::valueStream)
                .mapToLong(row -> Long.parseLong(row.get(netAmount).asString()))
                .sum();
    }
}
