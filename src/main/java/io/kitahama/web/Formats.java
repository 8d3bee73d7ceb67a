package io.kitahama.web;

import io.kitahama.core.AccountId;
import io.kitahama.core.ContractPeriod;
import io.kitahama.core.Denomination;
import io.kitahama.core.Message;
import io.kitahama.core.Money;
import io.kitahama.core.Price;
import io.kitahama.core.Series;
import io.kitahama.rulebook.Product;
import io.kitahama.rulebook.Rulebook;
import java.lang.reflect.Method;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.text.NumberFormat;
import java.time.Instant;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.Collection;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ReflectionUtils;

/** Values as people read them, in one language and the broker's zone and currency. Templates have it as {@code f}. */
public final class Formats {

    private static final String NOTHING = "–";

    private final Supplier<Rulebook> rules;
    private final Locale language;

    public Formats(Supplier<Rulebook> rules, Locale language) {
        this.rules = rules;
        this.language = language;
    }

    /** Any value, by its type. A constant is shown by its {@code label()}, or by the message {@code web.Type.NAME}. */
    public String of(@Nullable Object value) {
        if (value == null) {
            return NOTHING;
        } else if (value instanceof Optional<?> optional) {
            return of(optional.orElse(null));
        } else if (value instanceof Message message) {
            return message.in(language);
        } else if (value instanceof Money money) {
            return rules.get().denomination().format(money);
        } else if (value instanceof Price price) {
            return grouped(price.value());
        } else if (value instanceof Number number) {
            return grouped(new BigDecimal(number.toString()));
        } else if (value instanceof Instant instant) {
            return inZone("web.format.minute", instant);
        } else if (value instanceof LocalDate date) {
            return pattern("web.format.date").format(date);
        } else if (value instanceof Boolean yes) {
            return of(yes ? Message.of("web.yes") : Message.of("web.no"));
        } else if (value instanceof Collection<?> values) {
            String separator = language.equals(Locale.JAPANESE) ? "、" : ", ";
            return values.isEmpty() ? NOTHING : values.stream().map(this::of).collect(Collectors.joining(separator));
        }
        return named(value);
    }

    /** A gain or a change, with its sign even when it is a plus. */
    public String signed(@Nullable Object value) {
        return (signum(value) > 0 ? "+" : "") + of(value);
    }

    /** The style of a gain or a loss. */
    public String tone(@Nullable Object value) {
        int sign = signum(value);
        if (sign == 0) {
            return "";
        }
        return sign > 0 ? "gain" : "loss";
    }

    /** A fraction as a percentage: 0.125 is {@code 12.5%}. */
    public String percent(@Nullable Number fraction) {
        return fraction == null ? NOTHING : decimal(fraction.doubleValue() * 100, 1) + "%";
    }

    public String decimal(@Nullable Number number, int places) {
        if (number == null || !Double.isFinite(number.doubleValue())) {
            return NOTHING;
        }
        return grouped(BigDecimal.valueOf(number.doubleValue()).setScale(places, RoundingMode.HALF_UP));
    }

    /** To three significant digits, for a figure of any size. */
    public String significant(@Nullable Double number) {
        return number == null || !Double.isFinite(number)
                ? NOTHING
                : decimal(
                        number,
                        Math.min(
                                6,
                                BigDecimal.valueOf(number)
                                        .round(new MathContext(3))
                                        .scale()));
    }

    /** An amount as it is typed into a field: no sign of the currency. */
    public String typed(Money money) {
        return grouped(rules.get().denomination().decimal(money));
    }

    /** For a chart's axis: {@code ¥1.5M}, {@code ¥150万}. */
    public String brief(Money money) {
        Denomination denomination = rules.get().denomination();
        NumberFormat compact = NumberFormat.getCompactNumberInstance(language, NumberFormat.Style.SHORT);
        compact.setMaximumFractionDigits(2);
        return (money.isNegative() ? "-" : "")
                + denomination.currency().getSymbol(Locale.US)
                + compact.format(denomination.decimal(money).abs().doubleValue());
    }

    public String seconds(@Nullable Instant instant) {
        return instant == null ? NOTHING : inZone("web.format.second", instant);
    }

    /** A deadline or the like, with its day of the week. */
    public String weekday(Instant instant) {
        return inZone("web.format.weekdayMinute", instant);
    }

    /** A day with its day of the week. */
    public String day(LocalDate date) {
        return pattern("web.format.weekday").format(date);
    }

    /** A product's name. One that the rulebook has dropped keeps its code. */
    public String product(String code) {
        return rules.get().findProduct(code).map(found -> found.name(language)).orElse(code);
    }

    /** An underlying, which is also a combined commodity. */
    public String underlying(String code) {
        return of(underlyingName(code));
    }

    /** An underlying's name. One that has no message, as in a broker's own rulebook, keeps its code. */
    public static Message underlyingName(String code) {
        String key = "web.underlying." + code;
        return Message.pattern(key, Locale.ENGLISH).isPresent() ? Message.of(key) : Message.verbatim(code);
    }

    /** A series without its product: {@code May 2025 put 30,000}. */
    public String contract(Series series) {
        if (series.isFuture()) {
            return of(series.period());
        }
        return of(Message.of("web.series.option", of(series.period()), of(series.right()), of(series.strike())));
    }

    private String named(Object value) {
        if (value instanceof Series series) {
            return product(series.product()) + " " + contract(series);
        } else if (value instanceof ContractPeriod period) {
            return period.day() == null
                    ? pattern("web.format.month").format(period.month())
                    : pattern("web.format.week").format(period.day());
        } else if (value instanceof Product product) {
            return product.name(language);
        } else if (value instanceof AccountId account) {
            return "#" + account;
        } else if (value instanceof Choice choice) {
            return of(choice.label());
        } else if (value instanceof Enum<?> constant) {
            return of(label(constant));
        }
        return value.toString();
    }

    private static Message label(Enum<?> constant) {
        Class<?> type = constant.getDeclaringClass();
        Method own = ReflectionUtils.findMethod(type, "label");
        if (own != null && ReflectionUtils.invokeMethod(own, constant) instanceof Message label) {
            return label;
        }
        String name = type.getName().substring(type.getPackageName().length() + 1);
        return Message.of("web." + name.replace('$', '.') + "." + constant.name());
    }

    private static int signum(@Nullable Object value) {
        if (value instanceof Money money) {
            return Long.signum(money.minor());
        }
        if (value instanceof Price price) {
            return price.value().signum();
        }
        return value instanceof Number number ? (int) Math.signum(number.doubleValue()) : 0;
    }

    private static String grouped(BigDecimal number) {
        return String.format(Locale.US, "%,." + Math.max(0, number.scale()) + "f", number);
    }

    private String inZone(String patternKey, Instant instant) {
        return pattern(patternKey).format(instant.atZone(rules.get().zone()));
    }

    private DateTimeFormatter pattern(String key) {
        return DateTimeFormatter.ofPattern(Message.pattern(key, language).orElseThrow(), language);
    }
}
