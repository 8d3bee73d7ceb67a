package io.kitahama.feeds;

import io.kitahama.core.BadFile;
import io.kitahama.core.Message;
import io.kitahama.core.Series;
import io.kitahama.feeds.prices.JpxWriter;
import io.kitahama.feeds.prices.PriceRows;
import io.kitahama.risk.SettlementPrices;
import io.kitahama.rulebook.Rulebook;
import io.kitahama.tabular.InputFile;
import java.time.LocalDate;
import java.util.Map;

/**
 * A day's settlement prices: Japan Exchange Group's file as published, in English or Japanese, or a plain table of
 * {@code series,settlement_price} with whatever more is known. Volatility and rate are in percent in both.
 */
public final class PriceFile {

    private PriceFile() {}

    /** For the day that the file shows. Issues of products that the rulebook lacks are passed over. */
    public static SettlementPrices read(InputFile file, Rulebook rulebook) {
        PriceRows rows = PriceRows.read(file, rulebook);
        LocalDate day = rows.day().orElseThrow(() -> new BadFile(file.name(), Message.of("feeds.prices.undated")));
        return SettlementPrices.of(day, rows.prices());
    }

    /** Refuses a file that shows another day. A plain table that shows none is taken to be of this one. */
    public static SettlementPrices read(InputFile file, Rulebook rulebook, LocalDate day) {
        PriceRows rows = PriceRows.read(file, rulebook);
        requireDay(file.name(), rows.day().orElse(day), day);
        return SettlementPrices.of(day, rows.prices());
    }

    /** The exchange's code (銘柄コード) of each series that the file gives one for. */
    public static Map<Series, String> issueCodes(InputFile file, Rulebook rulebook) {
        return PriceRows.read(file, rulebook).issueCodes();
    }

    /** In the exchange's layout and Shift_JIS. A product that the exchange lacks goes by its series name. */
    public static byte[] write(SettlementPrices prices, Rulebook rulebook) {
        return new JpxWriter(prices, rulebook).bytes();
    }

    static void requireDay(String file, LocalDate shown, LocalDate claimed) {
        if (!shown.equals(claimed)) {
            throw new BadFile(file, Message.of("feeds.otherDay", shown, claimed));
        }
    }
}
