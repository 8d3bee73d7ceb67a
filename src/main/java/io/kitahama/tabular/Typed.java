package io.kitahama.tabular;

import io.kitahama.core.Price;
import io.kitahama.core.Refusal;
import io.kitahama.core.Series;
import java.math.BigDecimal;
import java.text.Normalizer;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Values as people type them, in a file's cell or a form's field. What cannot be read, or could be read two ways, is a
 * {@link Refusal} with the code {@code INVALID_VALUE}.
 */
public final class Typed {

    private static final int LONGEST_NUMBER = 64;
    private static final int LONGEST_SHOWN = 40;
    private static final char ESCAPE = 0x1b;
    private static final String DASHES = "-\u2010\u2011\u2012\u2013\u2014\u2015\u2212\uff0d";

    private static final Pattern NUMBER = Pattern.compile("""
            [¥￥\\\\$]? \\ ? (?<sign>[-+▲△ーｰ(])? \\ ? [¥￥\\\\$]?
            (?<whole> \\d+ | [1-9]\\d{0,2} (?<group>[,\\ ']) \\d{3} (?:\\k<group>\\d{3})* )?
            (?<fraction> \\.\\d+ )? (?<exponent> [eE][-+]?\\d{1,2} )? \\ ? [円枚]? (?<close>\\))?""", Pattern.COMMENTS);
    private static final Pattern POINT_OR_THOUSANDS = Pattern.compile("\\D?[1-9]\\d{0,2}\\.000");
    private static final Set<String> YES = Set.of("true", "yes", "y", "1", "on", "はい", "有", "あり", "有り", "○", "〇");
    private static final Set<String> NO = Set.of("false", "no", "n", "0", "off", "いいえ", "無", "なし", "無し", "×");

    private Typed() {}

    /** An identifier: trimmed, with full-width letters and digits and every kind of dash made plain. */
    public static String code(String typed) {
        char[] plain = Normalizer.normalize(typed, Normalizer.Form.NFC).toCharArray();
        int from = 0;
        int to = plain.length;
        while (from < to && isPadding(plain[from])) {
            from++;
        }
        while (from < to && isPadding(plain[to - 1])) {
            to--;
        }
        for (int index = from; index < to; index++) {
            plain[index] = narrow(plain[index]);
        }
        return new String(plain, from, to - from);
    }

    /** {@code 1,234.5}, {@code １２３}, {@code ¥500}, {@code 500円}; and {@code ▲1}, {@code －１} or {@code (1)} for −1. */
    public static BigDecimal decimal(String typed) {
        String text = code(typed);
        Matcher number = NUMBER.matcher(text);
        if (text.length() > LONGEST_NUMBER || !number.matches() || !isWellFormed(number)) {
            throw unreadable("tabular.number.malformed", typed);
        }
        String whole = part(number, "whole");
        String digits = number.group("group") == null ? whole : whole.replace(number.group("group"), "");
        var value = new BigDecimal(digits + part(number, "fraction") + part(number, "exponent"));
        String sign = part(number, "sign");
        return sign.isEmpty() || sign.equals("+") ? value : value.negate();
    }

    /** As {@link #decimal}. {@code 3.0} is 3, but {@code 3.000} is refused: much of Europe means 3,000 by it. */
    public static long whole(String typed) {
        BigDecimal value = decimal(typed);
        if (POINT_OR_THOUSANDS.matcher(code(typed)).matches()) {
            throw unreadable("tabular.number.ambiguous", typed);
        }
        if (value.stripTrailingZeros().scale() > 0) {
            throw unreadable("tabular.number.fraction", typed);
        }
        try {
            return value.longValueExact();
        } catch (ArithmeticException overflow) {
            throw unreadable("tabular.number.huge", typed);
        }
    }

    public static Price price(String typed) {
        return new Price(decimal(typed));
    }

    /** {@code 2025-04-07}, {@code 2025/4/7}, {@code 20250407}, {@code 2025年4月7日}, {@code 令和7年4月7日}, {@code R7.4.7}. */
    public static LocalDate date(String typed) {
        return TypedDates.date(typed);
    }

    /** A date with or without a time of day. A time with an offset is moved to Tokyo's. */
    public static LocalDateTime dateTime(String typed) {
        return TypedDates.dateTime(typed);
    }

    public static boolean bool(String typed) {
        String word = code(typed).toLowerCase(Locale.ROOT);
        if (!YES.contains(word) && !NO.contains(word)) {
            throw unreadable("tabular.bool.malformed", typed);
        }
        return YES.contains(word);
    }

    /** Takes {@code c} and {@code p} for {@code C} and {@code P}. The product's code keeps its case. */
    public static Series series(String typed) {
        return Series.parse(code(typed).replace(":c:", ":C:").replace(":p:", ":P:"));
    }

    /** Width only. Unicode's own folding goes further, and would make 10² a hundred and two. */
    private static char narrow(char character) {
        if (character <= '~') {
            return character;
        }
        if (character >= '！' && character <= '～') {
            return (char) (character - '！' + '!');
        }
        if (isDash(character)) {
            return '-';
        }
        return Character.isSpaceChar(character) ? ' ' : character;
    }

    /** For headings and dates, where ｼﾘｰｽﾞ and ㋿ should match too. */
    static String folded(String typed) {
        return code(Normalizer.normalize(typed, Normalizer.Form.NFKC));
    }

    private static boolean isWellFormed(Matcher number) {
        boolean hasDigits = number.group("whole") != null || number.group("fraction") != null;
        boolean balanced = part(number, "sign").equals("(") == (number.group("close") != null);
        return hasDigits && balanced;
    }

    private static String part(Matcher number, String name) {
        String part = number.group(name);
        return part == null ? "" : part;
    }

    /** Spaces of any width, and the invisible marks that editors and copying leave. */
    static boolean isPadding(char character) {
        if (character <= '~') {
            // Without its escape, a terminal's colour code would pass for text.
            return character <= ' ' && character != ESCAPE;
        }
        return Character.isSpaceChar(character) || Character.getType(character) == Character.FORMAT;
    }

    static boolean isDash(char character) {
        return DASHES.indexOf(character) >= 0;
    }

    static Refusal unreadable(String messageKey, String typed) {
        String shown = typed.length() > LONGEST_SHOWN ? typed.substring(0, LONGEST_SHOWN) + "…" : typed;
        return new Refusal("INVALID_VALUE", messageKey, shown.replaceAll("\\p{Cc}", " "));
    }
}
