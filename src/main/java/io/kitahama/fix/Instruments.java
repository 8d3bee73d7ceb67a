package io.kitahama.fix;

import io.kitahama.core.ContractPeriod;
import io.kitahama.core.Refusal;
import io.kitahama.core.Right;
import io.kitahama.core.Series;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import quickfix.FieldMap;
import quickfix.FieldNotFound;
import quickfix.IncorrectTagValue;
import quickfix.field.CFICode;
import quickfix.field.MaturityMonthYear;
import quickfix.field.PutOrCall;
import quickfix.field.SecurityType;
import quickfix.field.StrikePrice;
import quickfix.field.Symbol;

/**
 * Names a series in FIX 4.4's Instrument block: symbol, CFI code or PutOrCall, maturity and strike.
 *
 * @param symbols the other side's symbol for each product whose own code it does not use
 */
public record Instruments(Map<String, String> symbols) {

    public static final Instruments BY_PRODUCT_CODE = new Instruments(Map.of());

    private static final DateTimeFormatter MONTH = DateTimeFormatter.ofPattern("uuuuMM", Locale.ROOT);
    private static final int MONTH_LENGTH = "202506".length();
    private static final Map<String, Right> PUT_OR_CALL = Map.of("0", Right.PUT, "1", Right.CALL);

    public void write(Series series, FieldMap fields) {
        fields.setString(Symbol.FIELD, symbol(series.product()));
        fields.setString(MaturityMonthYear.FIELD, series.period().toString().replace("-", ""));
        if (series.isOption()) {
            fields.setString(CFICode.FIELD, "O" + series.right().letter() + "XXXX");
            Fields.setPrice(fields, StrikePrice.FIELD, series.strike());
        } else {
            fields.setString(CFICode.FIELD, "FXXXXX");
        }
    }

    public Series read(FieldMap fields) throws FieldNotFound, IncorrectTagValue {
        try {
            return Series.parse(named(fields).toString());
        } catch (Refusal noSeriesName) {
            throw new IncorrectTagValue(Symbol.FIELD, fields.getString(Symbol.FIELD));
        }
    }

    private Series named(FieldMap fields) throws FieldNotFound, IncorrectTagValue {
        String product = product(fields.getString(Symbol.FIELD));
        ContractPeriod period = period(fields.getString(MaturityMonthYear.FIELD));
        Optional<Right> right = right(fields);
        return right.isPresent()
                ? Series.option(product, period, right.get(), Fields.price(fields, StrikePrice.FIELD))
                : Series.future(product, period);
    }

    /** From CFICode or PutOrCall, which must agree. Empty for a future. */
    private static Optional<Right> right(FieldMap fields) throws FieldNotFound, IncorrectTagValue {
        String category = fields.getOptionalString(CFICode.FIELD).orElse("");
        String type = fields.getOptionalString(SecurityType.FIELD).orElse("");
        // Some members fill PutOrCall and StrikePrice with zeros on a future.
        if (category.startsWith("F") || (category.isEmpty() && type.equals(SecurityType.FUTURE))) {
            return Optional.empty();
        }
        if (!category.isEmpty() && !category.startsWith("O")) {
            throw new IncorrectTagValue(CFICode.FIELD, category);
        }
        Optional<Right> byCategory = Stream.of(Right.values())
                .filter(right -> category.startsWith("O" + right.letter()))
                .findFirst();
        if (fields.isSetField(PutOrCall.FIELD)) {
            String flag = fields.getString(PutOrCall.FIELD);
            Right stated = PUT_OR_CALL.get(flag);
            if (stated == null || byCategory.orElse(stated) != stated) {
                throw new IncorrectTagValue(PutOrCall.FIELD, flag);
            }
            return Optional.of(stated);
        }
        boolean option =
                !category.isEmpty() || type.equals(SecurityType.OPTION) || fields.isSetField(StrikePrice.FIELD);
        if (option && byCategory.isEmpty()) {
            throw new FieldNotFound(PutOrCall.FIELD);
        }
        return byCategory;
    }

    /** The other side's symbol for a product. */
    public String symbol(String product) {
        return symbols.getOrDefault(product, product);
    }

    /** The product that the other side means by a symbol. */
    public String product(String symbol) {
        return symbols.entrySet().stream()
                .filter(entry -> entry.getValue().equals(symbol))
                .map(Map.Entry::getKey)
                .findFirst()
                .orElse(symbol);
    }

    private static ContractPeriod period(String maturity) throws IncorrectTagValue {
        try {
            return maturity.length() == MONTH_LENGTH
                    ? ContractPeriod.of(YearMonth.parse(maturity, MONTH))
                    : ContractPeriod.of(LocalDate.parse(maturity, DateTimeFormatter.BASIC_ISO_DATE));
        } catch (DateTimeException malformed) {
            throw new IncorrectTagValue(MaturityMonthYear.FIELD, maturity);
        }
    }
}
