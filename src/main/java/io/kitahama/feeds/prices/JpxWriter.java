package io.kitahama.feeds.prices;

import io.kitahama.core.Series;
import io.kitahama.risk.SettlementPrice;
import io.kitahama.risk.SettlementPrices;
import io.kitahama.rulebook.Expiry;
import io.kitahama.rulebook.Product;
import io.kitahama.rulebook.Rulebook;
import io.kitahama.tabular.CsvOutput;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.charset.Charset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Writes prices in the layout of the exchange's file, for a practice market. */
public record JpxWriter(SettlementPrices prices, Rulebook rulebook) {

    private static final String NOTES = """
            ＊ Generated prices for practice. They are not an exchange's.,,,,,,,,,,,
            ＊ A series is listed up to its last trading day.,,,,,,,,,,,
            """;
    private static final DateTimeFormatter SIX_DIGITS = DateTimeFormatter.ofPattern("yyMMdd", Locale.ROOT);
    private static final int FIRST_ISSUE_CODE = 100_000_001;
    private static final int PERCENT_DECIMALS = 4;

    public byte[] bytes() {
        StringWriter text = new StringWriter().append(NOTES);
        try (CsvOutput csv = CsvOutput.forPrograms(
                text,
                "Issue Code",
                "Issue Name",
                "Put／Call",
                "Contract Month",
                "Strike Price",
                "Settlement Price",
                "Theoretical Price",
                "Underlying Price",
                "Volatility",
                "Interest Rate",
                "Days until Maturity",
                "Underlying Name")) {
            int issueCode = FIRST_ISSUE_CODE;
            for (SettlementPrice price : prices.rows()) {
                write(csv, issueCode++, price);
            }
        }
        return text.toString().getBytes(Charset.forName("windows-31j"));
    }

    private void write(CsvOutput csv, int issueCode, SettlementPrice price) {
        Series series = price.series();
        Product product = rulebook.product(series);
        Expiry expiry = product.expiry(series.period());
        String kind = series.isFuture() ? "FUT" : series.right().name().substring(0, 3);
        Optional<String> prefix = product.priceFilePrefixes().stream()
                .filter(each -> each.startsWith(kind))
                .findFirst();
        String lastDay = SIX_DIGITS.format(Objects.requireNonNullElse(price.lastTradingDay(), expiry.lastTradingDay()));
        String strike = series.isOption() ? "_" + series.strike() : "";
        csv.row(
                issueCode,
                prefix.map(start -> start + lastDay + strike).orElse(series.toString()),
                series.isOption() ? kind : null,
                series.period().toString().replace("-", ""),
                series.isOption() ? series.strike() : null,
                price.price(),
                price.theoretical(),
                price.underlying(),
                percent(price.volatility()),
                percent(price.rate()),
                Objects.requireNonNullElse(
                        price.daysLeft(), (int) ChronoUnit.DAYS.between(prices.day(), expiry.sqDay())),
                product.underlying());
    }

    private static @Nullable BigDecimal percent(@Nullable Double fraction) {
        return fraction == null
                ? null
                : BigDecimal.valueOf(fraction)
                        .movePointRight(2)
                        .setScale(PERCENT_DECIMALS, RoundingMode.HALF_EVEN)
                        .stripTrailingZeros();
    }
}
