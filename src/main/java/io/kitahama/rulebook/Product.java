package io.kitahama.rulebook;

import io.kitahama.core.ContractPeriod;
import io.kitahama.core.Denomination;
import io.kitahama.core.Money;
import io.kitahama.core.Price;
import io.kitahama.rulebook.dates.ContractMonths;
import io.kitahama.rulebook.yaml.Dated;
import io.kitahama.rulebook.yaml.Section;
import io.kitahama.rulebook.yaml.Value;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** A future or option as its exchange specifies it, with the broker's fee. Days are trading days. */
public final class Product {

    private final String code;
    private final String englishName;
    private final String japaneseName;
    private final Exchange exchange;
    private final BusinessCalendar calendar;
    private final Denomination denomination;
    private final long multiplier;
    private final String underlying;
    private final BigDecimal deltaScaling;
    private final List<String> priceFilePrefixes;
    private final String spanCode;
    private final boolean offered;
    private final RoundingMode sqRounding;
    private final Optional<String> future;
    private final Optional<String> haltsWith;
    private final Optional<ExerciseStyle> exercise;
    private final Optional<StrikeRule> strikes;
    private final ContractMonths months;
    private final Dated<ProductTerms> terms;

    Product(String code, Section product, Exchange exchange, BusinessCalendar calendar, Denomination denomination) {
        this.code = code;
        this.exchange = exchange;
        this.calendar = calendar;
        this.denomination = denomination;
        englishName = product.get("name").text();
        japaneseName = product.find("nameJa").map(Value::text).orElse(englishName);
        multiplier = product.get("multiplier").count();
        underlying = product.get("underlying").text();
        deltaScaling = product.find("deltaScaling").map(Value::positive).orElse(BigDecimal.ONE);
        priceFilePrefixes = product.list("priceFilePrefixes", Value::text);
        spanCode = product.find("spanCode").map(Value::text).orElse(code);
        offered = product.find("offered").map(Value::flag).orElse(true);
        sqRounding = product.find("sqRounding").map(Product::rounding).orElse(RoundingMode.DOWN);
        future = product.find("future").map(Value::text);
        haltsWith = product.find("haltsWith").map(Value::text);
        exercise = product.findSection("exercise").map(ExerciseStyle::read);
        strikes = exercise.map(style -> StrikeRule.read(product.section("strikes")));
        months = new ContractMonths(code, product, calendar, exchange.zone(), exchange::plannedClose);
        terms = product.dated(ProductTerms::read);
    }

    private static RoundingMode rounding(Value value) {
        return RoundingMode.valueOf(value.oneOf(List.of("DOWN", "UP", "FLOOR", "CEILING", "HALF_UP", "HALF_EVEN")));
    }

    public String code() {
        return code;
    }

    public String name(Locale locale) {
        return locale.getLanguage().equals(Locale.JAPANESE.getLanguage()) ? japaneseName : englishName;
    }

    public Exchange exchange() {
        return exchange;
    }

    public boolean isOption() {
        return exercise.isPresent();
    }

    public boolean isFuture() {
        return exercise.isEmpty();
    }

    /** False for a product that is here only as another's underlying. */
    public boolean isOffered() {
        return offered;
    }

    /** Whole units of the currency per price point of one contract (取引単位). */
    public long multiplier() {
        return multiplier;
    }

    /** The {@link #multiplier} in minor units, for risk models, which work in floating point. */
    public double pointValue() {
        return BigDecimal.valueOf(multiplier)
                .movePointRight(denomination.scale())
                .doubleValue();
    }

    /** Names both the SQ value and the combined commodity: {@code NK225}, {@code JN400}, {@code GOLD}. */
    public String underlying() {
        return underlying;
    }

    /** One contract in contracts of its combined commodity's unit: 0.1 for a mini. */
    public BigDecimal deltaScaling() {
        return deltaScaling;
    }

    /** How its issue names begin in the exchange's settlement-price file; empty if it is not in that file. */
    public List<String> priceFilePrefixes() {
        return priceFilePrefixes;
    }

    /** Its code in a SPAN file, which a future may share with its option. */
    public String spanCode() {
        return spanCode;
    }

    public MarginModel riskModel(LocalDate day) {
        return terms.on(day).riskModel();
    }

    /** Price × multiplier × quantity, cut toward zero. Either may be negative. */
    public Money value(Price price, long quantity) {
        return amount(price, quantity, RoundingMode.DOWN);
    }

    /** The cash of one lot record at SQ, for a gain of so many points, rounded by this product's rule. */
    public Money sqValue(Price points, long quantity) {
        return amount(points, quantity, sqRounding);
    }

    private Money amount(Price price, long quantity, RoundingMode rounding) {
        BigDecimal perContract = price.value().multiply(BigDecimal.valueOf(multiplier));
        return denomination.round(perContract.multiply(BigDecimal.valueOf(quantity)), rounding);
    }

    /**
     * The fee on all that one order has filled in one trading day. A further fill costs the new total less the old.
     *
     * @param value the sum of {@link #value} over those fills
     */
    public Money fee(LocalDate day, long quantity, Money value) {
        return feeRule(day).on(quantity, value, denomination);
    }

    /** The fee for futures that are settled at SQ. Zero for options: exercise and assignment are free. */
    public Money sqFee(LocalDate day, long quantity) {
        return feeRule(day).chargedAtSq() ? fee(day, quantity, Money.ZERO) : Money.ZERO;
    }

    public FeeRule feeRule(LocalDate day) {
        return terms.on(day).fee();
    }

    public TickTable ticks(LocalDate day) {
        return terms.on(day).ticks();
    }

    /**
     * The limits around a series' previous settlement price; empty if the product has none.
     *
     * @param underlyingLevel the index level, of which index options' limits are a percentage; others ignore it
     */
    public Optional<PriceLimits> priceLimits(LocalDate day, Price base, Price underlyingLevel) {
        return terms.on(day).priceLimits(base, underlyingLevel);
    }

    public Optional<DynamicBreaker> dynamicBreaker(LocalDate day) {
        return terms.on(day).dynamicBreaker();
    }

    /** The futures product whose lead month sets off the {@link CircuitBreaker} for this one; it may be this one. */
    public Optional<String> haltsWith() {
        return haltsWith;
    }

    /** The least quantity of a block or J-NET trade. */
    public long blockMinimum(LocalDate day) {
        return terms.on(day).blockMinimum();
    }

    /** Within the exchange's hours for them, which are shorter on a month's last trading day. */
    public boolean takesBlockTradesAt(ContractPeriod period, Instant instant) {
        return exchange.takesBlockTradesAt(instant, expiry(period));
    }

    /** The position in one contract month, on one side, from which an account is reported. */
    public long largePosition(LocalDate day) {
        return terms.on(day).largePosition();
    }

    /** Whether its periods are nominal expiry days instead of months. */
    public boolean isNamedByDay() {
        return months.namedByDay();
    }

    /** Whether the exchange ever lists this period. */
    public boolean hasPeriod(ContractPeriod period) {
        return months.has(period);
    }

    /** For any period of its cycles, offered or not. Refuses another as {@code UNKNOWN_SERIES}. */
    public Expiry expiry(ContractPeriod period) {
        return months.expiry(period);
    }

    /** Its contract months on a day, nearest first, whether or not the broker offers the product. */
    public List<Expiry> listedOn(LocalDate day) {
        return months.listedOn(day);
    }

    /** What the broker offers on a day, nearest first. A holiday stands for the business day after it. */
    public List<Expiry> offeredOn(LocalDate day) {
        return offered ? listedOn(day) : List.of();
    }

    /** The exchange's phase, until this period stops trading. */
    public Phase phaseAt(ContractPeriod period, Instant instant) {
        return instant.isBefore(expiry(period).tradingEnds()) ? exchange.phaseAt(instant) : Phase.CLOSED;
    }

    /** For options only. */
    public ExerciseStyle exercise() {
        return exercise.orElseThrow(this::notAnOption);
    }

    /** For options only. Where a price file lists the series, the file is the authority. */
    public StrikeRule strikes() {
        return strikes.orElseThrow(this::notAnOption);
    }

    /** The futures product that this option is on; empty for a future or an option on an index. */
    public Optional<String> future() {
        return future;
    }

    /** For options only: on its expiry day and, where {@link ExerciseStyle#exercisesEarly}, on any day before. */
    public boolean isExercisableOn(ContractPeriod period, LocalDate day) {
        LocalDate sqDay = expiry(period).sqDay();
        return day.equals(sqDay) || (day.isBefore(sqDay) && exercise().exercisesEarly());
    }

    /** Until when a holder may instruct for that business day; empty if the day takes no instructions. */
    public Optional<Instant> instructionDeadline(ContractPeriod period, LocalDate day) {
        LocalDate sqDay = expiry(period).sqDay();
        if (day.isAfter(sqDay) || !calendar.isBusinessDay(day)) {
            return Optional.empty();
        }
        Optional<LocalTime> deadline =
                day.equals(sqDay) ? exercise().expiryDeadline() : exercise().deadline();
        return deadline.map(time -> exchange.at(day, time));
    }

    private IllegalStateException notAnOption() {
        return new IllegalStateException(code + " is not an option");
    }

    @Override
    public String toString() {
        return code;
    }
}
