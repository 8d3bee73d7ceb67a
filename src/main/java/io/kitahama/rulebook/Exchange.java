package io.kitahama.rulebook;

import io.kitahama.core.Message;
import io.kitahama.rulebook.dates.SessionHours;
import io.kitahama.rulebook.yaml.Dated;
import io.kitahama.rulebook.yaml.Section;
import io.kitahama.rulebook.yaml.Value;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** An exchange's timetable: its sessions, and the hours in which the broker takes no orders for it. */
public final class Exchange {

    private record Hours(
            SessionHours day,
            Optional<SessionHours> night,
            List<DailyWindow> noOrders,
            List<DailyWindow> blockTrades,
            Optional<CircuitBreaker> circuitBreaker) {}

    private final String code;
    private final ZoneId zone;
    private final BusinessCalendar calendar;
    private final boolean tradesOnHolidays;
    private final boolean ordersLastThroughNight;
    private final boolean takesEffectAfterTrade;
    private final Duration blockTradesEndEarly;
    private final Dated<Hours> hours;
    private final Map<LocalDate, List<Session>> sessionsByDate = new ConcurrentHashMap<>();

    Exchange(String code, Section exchange, BusinessCalendar calendar) {
        this.code = code;
        this.calendar = calendar;
        zone = exchange.get("zone").parsed(ZoneId::of, Message.of("rulebook.expected.zone"));
        tradesOnHolidays = exchange.flag("tradesOnHolidays");
        ordersLastThroughNight = exchange.flag("ordersLastThroughNight");
        blockTradesEndEarly =
                exchange.find("blockTradesEndEarlySeconds").map(Value::seconds).orElse(Duration.ZERO);
        takesEffectAfterTrade = exchange.flag("takesEffectAfterTrade");
        hours = exchange.dated(this::readHours);
    }

    private Hours readHours(Section exchange) {
        return new Hours(
                SessionHours.read(Session.Kind.DAY, exchange.section("day")),
                exchange.findSection("night").map(night -> SessionHours.read(Session.Kind.NIGHT, night)),
                exchange.list("noOrders", Value::window),
                exchange.list("blockTrades", Value::window),
                exchange.findSection("circuitBreaker").map(rule -> CircuitBreaker.read(rule, zone)));
    }

    /** {@code OSE}, {@code TFX}, {@code CME}. */
    public String code() {
        return code;
    }

    public ZoneId zone() {
        return zone;
    }

    /** The sessions of a calendar date: its day session and the night session that starts on it. */
    public List<Session> sessionsOn(LocalDate date) {
        return sessionsByDate.computeIfAbsent(date, this::schedule);
    }

    private List<Session> schedule(LocalDate date) {
        if (!calendar.isBusinessDay(date) && !(tradesOnHolidays && calendar.isHolidayTradingDay(date))) {
            return List.of();
        }
        Hours today = hours.on(date);
        Session day = today.day().on(date, calendar.onOrAfter(date), zone);
        return today.night()
                .map(night -> List.of(day, night.on(date, calendar.next(date), zone)))
                .orElse(List.of(day));
    }

    /** The session that ends a trading day. A holiday stands for the business day after it. */
    public Session daySession(LocalDate tradingDay) {
        return sessionsOn(calendar.onOrAfter(tradingDay)).get(0);
    }

    /** When a date's day session ends, or would have ended had the day opened. */
    Instant plannedClose(LocalDate date) {
        return hours.on(date).day().on(date, date, zone).close();
    }

    /** The session that an order given now goes to: the one under way, or else the next. */
    public Session currentOrNextSession(Instant instant) {
        for (LocalDate date = dateOf(instant).minusDays(1); ; date = date.plusDays(1)) {
            for (Session session : sessionsOn(date)) {
                if (session.close().isAfter(instant)) {
                    return session;
                }
            }
        }
    }

    /** The session under way, from its pre-open up to but not including its close. */
    public Optional<Session> sessionAt(Instant instant) {
        Session session = currentOrNextSession(instant);
        return session.start().isAfter(instant) ? Optional.empty() : Optional.of(session);
    }

    /** Never an auction: see {@link Phase}. */
    public Phase phaseAt(Instant instant) {
        return currentOrNextSession(instant).phaseAt(instant);
    }

    /** The first change strictly after this instant. Where one session runs into the next, it is the close. */
    public PhaseChange nextChange(Instant instant) {
        return currentOrNextSession(instant).changes().stream()
                .filter(change -> change.at().isAfter(instant))
                .findFirst()
                .orElseThrow();
    }

    /** The trading day (取引日) of an instant. It turns just after the day session's closing auction. */
    public LocalDate tradingDay(Instant instant) {
        LocalDate day = calendar.onOrAfter(dateOf(instant));
        Instant close = daySession(day).close();
        boolean over = instant.isAfter(close)
                || (instant.equals(close) && sessionAt(instant).isPresent());
        return over ? calendar.next(day) : day;
    }

    /** When an order for "this session" ends. On TFX it lasts through the night session of its date. */
    public Instant sessionOrderEnds(Instant given) {
        Session session = currentOrNextSession(given);
        boolean runsOn = ordersLastThroughNight && session.kind() == Session.Kind.DAY;
        return runsOn ? currentOrNextSession(session.close()).close() : session.close();
    }

    /** Whether a customer may say after the trade if it opens or closes. Unstated, it opens. */
    public boolean takesEffectAfterTrade() {
        return takesEffectAfterTrade;
    }

    /** The window in which the broker takes no orders, if this instant is in one. */
    public Optional<DailyWindow> noOrderWindowAt(Instant instant) {
        return windowAt(hours.on(dateOf(instant)).noOrders(), instant);
    }

    public boolean takesOrdersAt(Instant instant) {
        return noOrderWindowAt(instant).isEmpty();
    }

    /** The hours for block and J-NET trades (立会外取引) on a date. */
    public List<DailyWindow> blockTradeHours(LocalDate date) {
        return hours.on(date).blockTrades();
    }

    boolean takesBlockTradesAt(Instant instant, Expiry expiry) {
        if (!instant.plus(blockTradesEndEarly).isBefore(expiry.tradingEnds())) {
            return false;
        }
        LocalDate date = dateOf(instant);
        LocalTime time = LocalTime.ofInstant(instant, zone);
        return windowAt(blockTradeHours(date), instant)
                .map(window -> time.isBefore(window.from()) ? date.minusDays(1) : date)
                .filter(start -> !sessionsOn(start).isEmpty())
                .isPresent();
    }

    public Optional<CircuitBreaker> circuitBreaker(LocalDate date) {
        return hours.on(date).circuitBreaker();
    }

    private Optional<DailyWindow> windowAt(List<DailyWindow> windows, Instant instant) {
        LocalTime time = LocalTime.ofInstant(instant, zone);
        return windows.stream().filter(window -> window.contains(time)).findFirst();
    }

    private LocalDate dateOf(Instant instant) {
        return LocalDate.ofInstant(instant, zone);
    }

    Instant at(LocalDate date, LocalTime time) {
        return date.atTime(time).atZone(zone).toInstant();
    }

    @Override
    public String toString() {
        return code;
    }
}
