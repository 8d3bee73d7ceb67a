package io.kitahama.feeds.span;

import io.kitahama.core.BadFile;
import io.kitahama.core.Refusal;
import java.io.IOException;
import java.io.Reader;

/** Reads a SPAN file in the expanded unpacked layout ({@code .pa2}, marked {@code U2}). It streams. */
final class Pa2Reader {

    private static final int SHORTEST_RECORD = 9;

    private final Pa2Record record;
    private final SpanDraft draft = new SpanDraft();
    private final Pa2Families families;
    private final Pa2Commodities commodities;

    private Pa2Reader(Reader text) {
        record = new Pa2Record(text);
        families = new Pa2Families(record, draft);
        commodities = new Pa2Commodities(record, draft);
    }

    static SpanDraft read(String file, Reader text) throws IOException {
        Pa2Reader reading = new Pa2Reader(text);
        try {
            return reading.read();
        } catch (Refusal refusal) {
            throw BadFile.at(file, reading.record.line(), refusal);
        }
    }

    private SpanDraft read() throws IOException {
        while (record.advance()) {
            String type = record.type();
            if (type.isEmpty()) {
                continue;
            }
            if (draft.day == null) {
                readHeader();
                continue;
            }
            record.requireWholeTo(SHORTEST_RECORD);
            switch (type) {
                case "0" -> throw new Refusal("BAD_FILE", "feeds.span.twoDays");
                case "P" -> families.readPriceFormat();
                case "2" -> families.link(commodities.readDefinition());
                case "B" -> families.readExpiry();
                case "81", "83" -> families.readFirstHalf();
                case "82", "84" -> families.readSecondHalf();
                case "3" -> commodities.readTiers();
                case "C" -> commodities.readTierSpread();
                case "E" -> commodities.readMonthSpread();
                case "4" -> commodities.readDeliveryAndMinimum();
                case "S" -> commodities.readScanningTiers();
                case "6" -> commodities.readCredit();
                default -> {
                    // Exchange headers, currency rates, reporting groups and the like play no part in the margin.
                }
            }
        }
        families.finish();
        commodities.finish();
        return draft;
    }

    private void readHeader() {
        if (!record.type().equals("0")) {
            throw new Refusal("BAD_FILE", "feeds.span.layout");
        }
        if (!record.text(36, 37).equals("U2")) {
            throw new Refusal("BAD_FILE", "feeds.span.format", record.text(36, 37));
        }
        draft.day = PeriodCodes.day(record.text(9, 16));
        draft.settlement = !record.text(17, 17).equals("I");
    }
}
