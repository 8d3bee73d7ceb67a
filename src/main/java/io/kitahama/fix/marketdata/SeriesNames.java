package io.kitahama.fix.marketdata;

import io.kitahama.core.Refusal;
import io.kitahama.core.Series;
import io.kitahama.fix.Instruments;
import io.kitahama.market.IssueCodes;
import io.kitahama.market.RulesInForce;
import java.util.Optional;
import quickfix.FieldMap;
import quickfix.FieldNotFound;
import quickfix.IncorrectTagValue;
import quickfix.field.MaturityMonthYear;
import quickfix.field.SecurityID;
import quickfix.field.Symbol;

/** Finds the series that market data is about, among those that the rulebook knows. */
public record SeriesNames(Instruments instruments, IssueCodes issueCodes, RulesInForce rules) {

    /** By its terms, or else by the exchange's code. */
    Series read(FieldMap fields) throws FieldNotFound, IncorrectTagValue {
        if (!fields.isSetField(MaturityMonthYear.FIELD) || !fields.isSetField(Symbol.FIELD)) {
            String code =
                    fields.getString(fields.isSetField(SecurityID.FIELD) ? SecurityID.FIELD : MaturityMonthYear.FIELD);
            return issueCodes.seriesOf(code).orElseThrow(() -> new IncorrectTagValue(SecurityID.FIELD, code));
        }
        Series series = instruments.read(fields);
        try {
            rules.current().product(series);
        } catch (Refusal unknown) {
            throw new IncorrectTagValue(Symbol.FIELD, fields.getString(Symbol.FIELD));
        }
        return series;
    }

    /** The product, if the fields name no one series of it. */
    Optional<String> wholeProduct(FieldMap fields) {
        boolean oneSeries = fields.isSetField(MaturityMonthYear.FIELD) || fields.isSetField(SecurityID.FIELD);
        return oneSeries
                ? Optional.empty()
                : fields.getOptionalString(Symbol.FIELD).map(instruments::product);
    }
}
