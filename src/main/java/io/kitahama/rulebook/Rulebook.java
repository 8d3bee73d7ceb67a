package io.kitahama.rulebook;

import io.kitahama.core.ContractPeriod;
import io.kitahama.core.Denomination;
import io.kitahama.core.Message;
import io.kitahama.core.Price;
import io.kitahama.core.Refusal;
import io.kitahama.core.Series;
import io.kitahama.core.Sha256;
import io.kitahama.core.Side;
import io.kitahama.rulebook.dates.CalendarChanges;
import io.kitahama.rulebook.yaml.Dated;
import io.kitahama.rulebook.yaml.Section;
import io.kitahama.rulebook.yaml.Value;
import io.kitahama.rulebook.yaml.YamlDocument;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Every rule that has a date or a number, in one currency. Immutable, and safe to share between threads.
 *
 * <p>The broker keeps the time of the first exchange in its file: that one's day session ends the trading day.
 */
public final class Rulebook {

    private static final int FORMAT = 1;
    private static final int VERSION_LENGTH = 12;

    private final YamlDocument document;
    private final CalendarChanges changes;
    private final String name;
    private final Denomination denomination;
    private final BusinessCalendar calendar;
    private final Map<String, Exchange> exchanges = new LinkedHashMap<>();
    private final Exchange home;
    private final Map<String, Product> products;
    private final Dated<BrokerRules> broker;
    private final Dated<VarRules> valueAtRisk;
    private volatile @Nullable String version;

    private Rulebook(YamlDocument document, Section file, CalendarChanges changes) {
        this.document = document;
        this.changes = changes;
        Value format = file.get("format");
        if (format.count() != FORMAT) {
            throw format.error(Message.of("rulebook.file.format", format.text(), FORMAT));
        }
        name = file.get("name").text();
        denomination = currency(file.get("currency"));
        calendar = new BusinessCalendar(file.section("calendar"), changes);
        Section listed = file.section("exchanges");
        for (String code : listed.keys()) {
            exchanges.put(code, new Exchange(code, listed.section(code), calendar));
        }
        home = exchanges.values().stream()
                .findFirst()
                .orElseThrow(() -> file.get("exchanges").expected(Message.of("rulebook.expected.filled")));
        products = Catalogue.read(file.section("products"), exchanges, calendar, denomination);
        broker = file.section("broker").dated(rules -> BrokerRules.read(rules, denomination, products.keySet()));
        Set<String> underlyings =
                products.values().stream().map(Product::underlying).collect(Collectors.toCollection(TreeSet::new));
        valueAtRisk = file.findSection("var")
                .orElseGet(() -> new Section("var", format, Map.of()))
                .dated(rules -> VarRules.read(rules, underlyings));
    }

    private static Denomination currency(Value code) {
        Message what = Message.of("rulebook.expected.currency");
        Denomination denomination = code.parsed(Denomination::of, what);
        if (denomination.scale() < 0) {
            throw code.expected(what);
        }
        return denomination;
    }

    private static Rulebook read(YamlDocument document, CalendarChanges changes) {
        return document.read(file -> new Rulebook(document, file, changes));
    }

    /** The default: Osaka Exchange and Tokyo Financial Exchange. */
    public static Rulebook yen() {
        return RulebookFiles.builtIn("yen");
    }

    /** A small one in US dollars, with CME's exercise styles. */
    public static Rulebook dollar() {
        return RulebookFiles.builtIn("dollar");
    }

    /** A broker's own file. Refuses a faulty one as a {@link BadFile}. */
    public static Rulebook load(Path file) {
        return RulebookFiles.load(file);
    }

    /** From the text of a file, which is named in errors. */
    public static Rulebook parse(String file, String text) {
        return read(YamlDocument.parse(file, text), CalendarChanges.NONE);
    }

    /** {@code yen}, {@code dollar} or the path of a file, as a setting or a flag gives it. */
    public static Rulebook named(String nameOrPath) {
        return switch (nameOrPath) {
            case "yen" -> yen();
            case "dollar" -> dollar();
            default -> load(Path.of(nameOrPath));
        };
    }

    public String name() {
        return name;
    }

    /** The file as it was written, without the days that were added to it. */
    public String text() {
        return document.text();
    }

    /** Twelve hex digits that change with any rule or added day, and not with comments or layout. */
    public String version() {
        String known = version;
        if (known == null) {
            known = Sha256.hex(document.content() + calendar.amendments()).substring(0, VERSION_LENGTH);
            version = known;
        }
        return known;
    }

    public Denomination denomination() {
        return denomination;
    }

    public ZoneId zone() {
        return home.zone();
    }

    public BusinessCalendar calendar() {
        return calendar;
    }

    public BrokerRules broker(LocalDate day) {
        return broker.on(day);
    }

    /** The prices around the current one at which a customer's trade needs no second look. */
    public PriceBand collar(Series series, LocalDate day, Price current) {
        SafetyRules safety = broker(day).safety();
        SafetyRules.Collar collar = series.isFuture() ? safety.futures() : safety.options();
        return collar.around(current, product(series).ticks(day));
    }

    /** Whether a bid and an ask are so far apart that a trade at either says little: past the collar of their middle. */
    public boolean isWide(Series series, LocalDate day, Price bid, Price ask) {
        var middle = new Price(bid.plus(ask).value().divide(BigDecimal.valueOf(2), 8, RoundingMode.HALF_EVEN));
        return collar(series, day, middle).isPassedBy(Side.BUY, ask);
    }

    /** The price at which a market order to buy an option is held, on the product's own price scale. */
    public Price marketOrderHold(Series option, LocalDate day, Price current) {
        BrokerRules rules = broker(day);
        BigDecimal tick = product(option).ticks(day).smallest().value();
        var most = new Price(tick.multiply(BigDecimal.valueOf(rules.safety().marketHoldTicks())));
        return rules.marketOrderHold().addingAtMost(most).priceFor(current);
    }

    public VarRules valueAtRisk(LocalDate day) {
        return valueAtRisk.on(day);
    }

    /** The underlyings that VaR keeps a history of, in the order of their products. */
    public List<String> indexes() {
        return products.values().stream()
                .map(Product::underlying)
                .filter(code -> valueAtRisk.all().stream()
                        .anyMatch(rules -> rules.histories().containsValue(code)))
                .distinct()
                .toList();
    }

    public List<Exchange> exchanges() {
        return List.copyOf(exchanges.values());
    }

    /** The calendar date in the broker's zone. */
    public LocalDate date(Instant instant) {
        return LocalDate.ofInstant(instant, zone());
    }

    /** The broker's trading day. A trade takes its own from {@link Exchange#tradingDay}. */
    public LocalDate tradingDay(Instant instant) {
        return home.tradingDay(instant);
    }

    /** The opening of a trading day's day session. */
    public Instant dayOpen(LocalDate tradingDay) {
        return home.daySession(tradingDay).open();
    }

    /** The close of a trading day's day session, which ends the trading day. */
    public Instant dayClose(LocalDate tradingDay) {
        return home.daySession(tradingDay).close();
    }

    /** The day on which a trading day's trades settle (受渡日). */
    public LocalDate settlementDay(LocalDate tradingDay) {
        return calendar.next(tradingDay);
    }

    /** The last instant at which a transfer has that day as its value date, and at which its deficit is due. */
    public Instant transferCutOff(LocalDate day) {
        return home.at(day, broker(day).transferCutOff());
    }

    /** The value date of a transfer: today up to and at the cut-off, else the next business day. */
    public LocalDate valueDate(Instant instant) {
        LocalDate day = calendar.onOrAfter(date(instant));
        return instant.isAfter(transferCutOff(day)) ? calendar.next(day) : day;
    }

    /** When a margin call (追証) from that trading day's mark is due. */
    public Instant marginCallDeadline(LocalDate markDay) {
        LocalDate due = calendar.next(markDay);
        return home.at(due, broker(due).callDeadline());
    }

    /** In the order of the file. */
    public List<Product> products() {
        return List.copyOf(products.values());
    }

    public Optional<Product> findProduct(String code) {
        return Optional.ofNullable(products.get(code));
    }

    /** Refuses an unknown code as {@code UNKNOWN_SERIES}. */
    public Product product(String code) {
        Product product = products.get(code);
        if (product == null) {
            throw new Refusal("UNKNOWN_SERIES", "rulebook.product.unknown", code, String.join(", ", products.keySet()));
        }
        return product;
    }

    /** Also refuses an option's name without a strike, or a future's with one. */
    public Product product(Series series) {
        Product product = product(series.product());
        if (product.isOption() && series.isFuture()) {
            throw new Refusal("UNKNOWN_SERIES", "rulebook.series.option", series.toString());
        }
        if (product.isFuture() && series.isOption()) {
            throw new Refusal("UNKNOWN_SERIES", "rulebook.series.future", series.toString());
        }
        return product;
    }

    public Expiry expiry(Series series) {
        return product(series).expiry(series.period());
    }

    /** Whether the broker offers the series' month that day. Whether its strike is listed is the market's to say. */
    public boolean isOffered(Series series, LocalDate day) {
        Product product = products.get(series.product());
        return product != null
                && product.isOption() == series.isOption()
                && (product.offeredOn(day).stream()
                                .anyMatch(expiry -> expiry.period().equals(series.period()))
                        || hasItsLastNightOn(product, series.period(), day));
    }

    /** If a last trading day does not open, its night session still trades, as part of the next business day. */
    private boolean hasItsLastNightOn(Product product, ContractPeriod period, LocalDate day) {
        if (!product.isOffered() || !product.hasPeriod(period)) {
            return false;
        }
        LocalDate last = product.expiry(period).lastTradingDay();
        return calendar.didNotOpen(last) && calendar.next(last).equals(day);
    }

    /** The future that an option is on: the first from the option's own month. Empty for an option on an index. */
    public Optional<Series> underlyingFuture(Series option) {
        return product(option)
                .future()
                .map(this::product)
                .flatMap(future -> IntStream.range(0, 12)
                        .mapToObj(months ->
                                ContractPeriod.of(option.period().month().plusMonths(months)))
                        .filter(future::hasPeriod)
                        .findFirst()
                        .map(period -> Series.future(future.code(), period)));
    }

    /** False of an option that is exercised into a future which lives on after it. */
    public boolean endsInCash(Series series) {
        Product product = product(series.product());
        if (product.isFuture() || product.exercise().result() == ExerciseStyle.Result.CASH) {
            return true;
        }
        LocalDate sqDay = product.expiry(series.period()).sqDay();
        return underlyingFuture(series)
                .filter(future -> expiry(future).sqDay().isAfter(sqDay))
                .isEmpty();
    }

    /** A copy with more public holidays. Days that it knows, or that are outside its years, change nothing. */
    public Rulebook withHolidays(Collection<LocalDate> days) {
        return read(document, changes.plus(CalendarChanges.Kind.HOLIDAY, days));
    }

    /** A copy with days that have no session at all, not even holiday trading. */
    public Rulebook withClosedDays(Collection<LocalDate> days) {
        return read(document, changes.plus(CalendarChanges.Kind.CLOSED, days));
    }

    /** A copy in which these business days were closed without warning: see {@link BusinessCalendar#didNotOpen}. */
    public Rulebook withUnopenedDays(Collection<LocalDate> days) {
        return read(document, changes.plus(CalendarChanges.Kind.UNOPENED, days));
    }

    /** A copy in which these holidays have sessions. Refuses a business day. */
    public Rulebook withHolidayTrading(Collection<LocalDate> days) {
        return read(document, changes.plus(CalendarChanges.Kind.HOLIDAY_TRADING, days));
    }

    /** The months listed on a day whose dates differ in a copy with a changed calendar. */
    public List<MovedExpiry> expiriesMovedIn(Rulebook changed, LocalDate day) {
        List<MovedExpiry> moved = new ArrayList<>();
        for (Product product : products.values()) {
            for (Expiry before : product.listedOn(day)) {
                Expiry after = changed.product(product.code()).expiry(before.period());
                if (!after.equals(before)) {
                    moved.add(new MovedExpiry(product.code(), before, after));
                }
            }
        }
        return moved;
    }
}
