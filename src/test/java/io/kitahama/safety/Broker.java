package io.kitahama.safety;

import io.kitahama.access.Actor;
import io.kitahama.access.Approvals;
import io.kitahama.core.Price;
import io.kitahama.core.Refusal;
import io.kitahama.core.Series;
import io.kitahama.liquidation.Liquidations;
import io.kitahama.market.RulesInForce;
import io.kitahama.orders.OrderLists;
import io.kitahama.orders.OrderView;
import io.kitahama.orders.PriceBands;
import io.kitahama.rulebook.Phase;
import io.kitahama.rulebook.PriceBand;
import io.kitahama.rulebook.Rulebook;
import io.kitahama.rulebook.Session;
import io.kitahama.testing.People;
import io.kitahama.testing.TestExpiry;
import io.kitahama.testing.TestMarket;
import io.kitahama.testing.TestSql;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.springframework.context.ApplicationContext;

/** The product under test: its services, and the facts that the model takes from it. */
final class Broker {

    static final ZoneId TOKYO = ZoneId.of("Asia/Tokyo");

    final TestSql sql;
    final People people;
    final TestMarket intake;
    final TestExpiry expiry;
    private final ApplicationContext context;
    private final Map<Class<?>, Object> services = new HashMap<>();
    private final Actor secondPerson;

    Broker(ApplicationContext context, People people) {
        this.context = context;
        this.people = people;
        this.sql = new TestSql(context);
        this.intake = new TestMarket(context);
        this.expiry = new TestExpiry(context);
        this.secondPerson = people.staff();
    }

    static double points(Price price) {
        return price.value().doubleValue();
    }

    static Price price(double points) {
        return new Price(BigDecimal.valueOf(points).setScale(8, RoundingMode.HALF_UP));
    }

    static Optional<Refusal> refusalOf(Runnable request) {
        try {
            request.run();
            return Optional.empty();
        } catch (Refusal refusal) {
            return Optional.of(refusal);
        }
    }

    <T> T get(Class<T> service) {
        return service.cast(services.computeIfAbsent(service, context::getBean));
    }

    Rulebook rulebook() {
        return get(RulesInForce.class).current();
    }

    Instant instant() {
        return get(Clock.class).instant();
    }

    LocalDateTime now() {
        return LocalDateTime.ofInstant(instant(), TOKYO);
    }

    /** A transfer's value date is today until the cut-off. */
    LocalDate valueDate() {
        LocalDate today = now().toLocalDate();
        return now().toLocalTime().isBefore(BackOffice.CLOSE) ? today : Scene.dayAfter(today);
    }

    /** The closing auction's instant still belongs to the day. */
    LocalDate tradingDay() {
        return now().toLocalTime().equals(BackOffice.CLOSE) ? now().toLocalDate() : valueDate();
    }

    boolean isContinuous(Listing listing) {
        Series series = listing.series();
        return rulebook().product(series).phaseAt(series.period(), instant()) == Phase.CONTINUOUS;
    }

    /** The exchange's price limits, where it has any. */
    Optional<PriceBand> limits(Listing listing) {
        Session session = rulebook().product(listing.series()).exchange().currentOrNextSession(instant());
        return get(PriceBands.class).band(listing.series(), session.tradingDay());
    }

    void approve(Object request) {
        Approvals approvals = get(Approvals.class);
        approvals.approve(secondPerson, approvals.request(Actor.system(), request));
    }

    List<OrderView> liveOrders(Books books) {
        return get(OrderLists.class).live(books.account);
    }

    /** What open calls still ask for. Each was checked when it was raised. */
    long called(Books books) {
        return sql.number(
                "select coalesce(sum(greatest(amount - paid, 0)), 0) from margin_call where account_id = ? and status = 'OPEN'",
                books.account);
    }

    boolean isLiquidating(Books books) {
        return get(Liquidations.class).running(books.account).isPresent();
    }

    boolean isCalled(Books books) {
        return sql.exists("select id from margin_call where account_id = ? and status = 'OPEN'", books.account);
    }
}
