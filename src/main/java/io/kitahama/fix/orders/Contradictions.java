package io.kitahama.fix.orders;

import io.kitahama.core.Message;
import io.kitahama.core.Price;
import io.kitahama.core.Refusal;
import io.kitahama.core.Right;
import io.kitahama.fix.Fields;
import io.kitahama.fix.Instruments;
import io.kitahama.orders.VenueRequest;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import quickfix.FieldMap;
import quickfix.field.CFICode;
import quickfix.field.MaturityMonthYear;
import quickfix.field.PutOrCall;
import quickfix.field.Side;
import quickfix.field.StrikePrice;
import quickfix.field.Symbol;

/** Holds the side and the instrument of a report against those of its order. What a report leaves out is not checked. */
final class Contradictions {

    /** FIX's symbol for an instrument that is named in another way. */
    private static final String NO_SYMBOL = "[N/A]";

    private static final Pattern DAY = Pattern.compile("[0-9]{8}");
    private static final int MONTH_LENGTH = "202506".length();

    private final FieldMap report;
    private final FieldMap order = new quickfix.Message();

    private Contradictions(FieldMap report, VenueRequest.New terms, Instruments instruments) {
        this.report = report;
        Fields.setSide(order, terms.side());
        instruments.write(terms.series(), order);
        if (terms.series().isOption()) {
            order.setInt(PutOrCall.FIELD, terms.series().right() == Right.PUT ? PutOrCall.PUT : PutOrCall.CALL);
        }
    }

    /** The first field in which the two differ. */
    static Optional<Message> between(FieldMap report, VenueRequest.New terms, Instruments instruments) {
        var both = new Contradictions(report, terms, instruments);
        return both.in(Side.FIELD, String::equals)
                .or(() -> both.in(Symbol.FIELD, (theirs, ours) -> theirs.equals(ours) || theirs.equals(NO_SYMBOL)))
                .or(() -> both.in(MaturityMonthYear.FIELD, Contradictions::isSameMaturity))
                .or(() -> both.in(CFICode.FIELD, Contradictions::isSameCategory))
                .or(() -> both.in(PutOrCall.FIELD, String::equals))
                .or(() -> both.in(StrikePrice.FIELD, Contradictions::isSameStrike));
    }

    private Optional<Message> in(int tag, BiPredicate<String, String> agree) {
        return report.getOptionalString(tag)
                .flatMap(theirs -> order.getOptionalString(tag)
                        .filter(ours -> !agree.test(theirs, ours))
                        .map(ours -> Message.of("orders.report.otherField", ReportFields.name(tag), theirs, ours)));
    }

    /** Either side may add a day or a week to the month. */
    private static boolean isSameMaturity(String theirs, String ours) {
        boolean days = DAY.matcher(theirs).matches() && DAY.matcher(ours).matches();
        return days ? theirs.equals(ours) : theirs.regionMatches(0, ours, 0, MONTH_LENGTH);
    }

    /** Only "future", "call" and "put" are compared: members fill the other letters in their own ways. */
    private static boolean isSameCategory(String theirs, String ours) {
        return Stream.of("F", "O", "OC", "OP").noneMatch(kind -> theirs.startsWith(kind) && !ours.startsWith(kind));
    }

    private static boolean isSameStrike(String theirs, String ours) {
        try {
            return Price.of(theirs).equals(Price.of(ours));
        } catch (Refusal noPrice) {
            return false;
        }
    }
}
