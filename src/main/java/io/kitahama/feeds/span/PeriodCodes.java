package io.kitahama.feeds.span;

import io.kitahama.core.ContractPeriod;
import io.kitahama.core.Refusal;
import io.kitahama.risk.Tier;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.format.DateTimeFormatter;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Period codes as clearing houses write them: {@code 202506}, {@code 20250411}, or with a week code, {@code 202504W2}. */
public final class PeriodCodes {

    private static final Pattern CODE = Pattern.compile("(\\d{4})(0[1-9]|1[0-2])(?:(\\d\\d)|([A-Z][A-Z0-9]?))?");
    private static final Pattern NONE = Pattern.compile("0*");
    private static final Pattern UNBOUNDED = Pattern.compile("0*|\\d{4}99.*");

    private PeriodCodes() {}

    static boolean isNone(String code) {
        return NONE.matcher(code).matches();
    }

    /** The day where the code names one, else the month. */
    public static ContractPeriod period(String code) {
        Matcher parts = parts(code);
        YearMonth month = YearMonth.of(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)));
        int day = parts.group(3) == null ? 0 : Integer.parseInt(parts.group(3));
        return month.isValidDay(day) ? ContractPeriod.of(month.atDay(day)) : ContractPeriod.of(month);
    }

    /** What a series is called. A week code has no name of its own, and goes by its expiry day if the file gives it. */
    static Optional<ContractPeriod> name(String code, String expiryDay) {
        if (!isWeek(code)) {
            return Optional.of(period(code));
        }
        return isNone(expiryDay) ? Optional.empty() : Optional.of(ContractPeriod.of(day(expiryDay)));
    }

    static boolean isWeek(String code) {
        return !UNBOUNDED.matcher(code).matches() && parts(code).group(4) != null;
    }

    static Tier tier(String first, String last) {
        return new Tier(
                isNone(first) ? Tier.ALL.first() : period(first),
                UNBOUNDED.matcher(last).matches() ? Tier.ALL.last() : period(last));
    }

    public static LocalDate day(String code) {
        try {
            return LocalDate.parse(code, DateTimeFormatter.BASIC_ISO_DATE);
        } catch (DateTimeException noSuchDay) {
            throw new Refusal("BAD_FILE", "feeds.date", code);
        }
    }

    private static Matcher parts(String code) {
        Matcher parts = CODE.matcher(code);
        if (!parts.matches()) {
            throw new Refusal("BAD_FILE", "feeds.period", code);
        }
        return parts;
    }
}
