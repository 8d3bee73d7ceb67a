package io.kitahama.orders;

import static org.assertj.core.api.Assertions.assertThat;

import io.kitahama.core.Price;
import io.kitahama.core.Refusal;
import io.kitahama.core.Series;
import io.kitahama.core.Side;
import io.kitahama.orders.entry.TicketChecks;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every cell of the table of kinds and conditions. */
class KindsAndConditionsTest {

    private static final Price PRICE = Price.of(30_000);
    private static final Trigger TRIGGER = Trigger.atOrAbove(PRICE);
    private static final Series MINI = Series.parse(TradingTest.MINI);

    @ParameterizedTest
    @CsvSource(delimiter = '|', useHeadersInDisplayName = true, textBlock = """
            kind        | role   | FAK | FOK | SESSION | DATE | unstated | CL
            market      | alone  | yes | yes | no      | no   | no       | yes
            limit       | alone  | yes | yes | yes     | yes  | yes      | yes
            stop market | alone  | yes | yes | no      | no   | no       | no
            stop limit  | alone  | yes | yes | yes     | yes  | yes      | no
            twin        | alone  | no  | no  | yes     | yes  | yes      | no
            market      | parent | yes | yes | no      | no   | no       | no
            limit       | parent | yes | yes | yes     | no   | yes      | no
            stop market | parent | yes | yes | no      | no   | no       | no
            stop limit  | parent | yes | yes | yes     | no   | yes      | no
            twin        | parent | no  | no  | no      | no   | no       | no
            market      | child  | yes | yes | no      | no   | no       | yes
            limit       | child  | yes | yes | yes     | no   | yes      | yes
            stop market | child  | yes | yes | no      | no   | no       | no
            stop limit  | child  | yes | yes | yes     | no   | yes      | no
            twin        | child  | no  | no  | yes     | no   | yes      | no
            """)
    void onlyTheListedCombinationsAreAllowed(
            String kind,
            String role,
            String fak,
            String fok,
            String session,
            String date,
            String unstated,
            String close) {
        OrderTerms terms = terms(kind);

        List<String> allowed = Stream.of(
                        terms.with(Condition.FAK),
                        terms.with(Condition.FOK),
                        terms.with(Condition.SESSION),
                        terms.until(LocalDate.parse("2025-04-10")),
                        terms.with(null),
                        terms.atTheClose())
                .map(cell -> isAllowed(ticket(role, cell)) ? "yes" : "no")
                .toList();

        assertThat(allowed).containsExactly(fak, fok, session, date, unstated, close);
    }

    @Test
    void anAuctionTakesNoFokOrder() {
        assertThat(isAllowed(ticket("alone", terms("limit").with(Condition.FOK).atTheClose())))
                .isFalse();
    }

    @Test
    void theParentOfAReverseOrderOpens() {
        assertThat(isAllowed(
                        OrderTicket.close(MINI, Side.SELL, 1, terms("limit")).thenClose(terms("limit"))))
                .isFalse();
    }

    @Test
    void termsThatLackAPartOrHaveOneTooManyAreRefused() {
        assertThat(List.of(
                        new OrderTerms(OrderType.LIMIT, null, Condition.FAK, null, false, null, null),
                        new OrderTerms(OrderType.MARKET, PRICE, Condition.FAK, null, false, null, null),
                        new OrderTerms(OrderType.STOP, PRICE, null, null, false, null, null),
                        new OrderTerms(OrderType.LIMIT, PRICE, null, null, false, TRIGGER, null),
                        new OrderTerms(OrderType.TWIN, PRICE, null, null, false, TRIGGER, null),
                        new OrderTerms(OrderType.LIMIT, PRICE, null, null, false, null, PRICE),
                        terms("limit").with(Condition.DATE),
                        terms("limit").until(LocalDate.parse("2025-04-10")).with(Condition.SESSION),
                        terms("limit").with(Condition.THROUGH_NIGHT)))
                .noneMatch(terms -> isAllowed(ticket("alone", terms)));
    }

    private static OrderTerms terms(String kind) {
        return switch (kind) {
            case "market" -> OrderTerms.market();
            case "limit" -> OrderTerms.limit(PRICE);
            case "stop market" -> OrderTerms.stop(TRIGGER);
            case "stop limit" -> OrderTerms.stopLimit(TRIGGER, PRICE);
            default -> OrderTerms.twin(PRICE, TRIGGER, PRICE);
        };
    }

    private static OrderTicket ticket(String role, OrderTerms terms) {
        return switch (role) {
            case "alone" -> OrderTicket.open(MINI, Side.BUY, 1, terms);
            case "parent" -> OrderTicket.open(MINI, Side.BUY, 1, terms).thenClose(terms("limit"));
            default -> OrderTicket.open(MINI, Side.BUY, 1, terms("limit")).thenClose(terms);
        };
    }

    private static boolean isAllowed(OrderTicket ticket) {
        try {
            TicketChecks.check(ticket);
            return true;
        } catch (Refusal refused) {
            return false;
        }
    }
}
