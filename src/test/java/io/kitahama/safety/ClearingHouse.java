package io.kitahama.safety;

import io.kitahama.core.Price;
import io.kitahama.feeds.PriceFile;
import io.kitahama.feeds.ScanFile;
import io.kitahama.market.MarketFiles;
import io.kitahama.market.Snapshots;
import io.kitahama.matching.MakerQuote;
import io.kitahama.practice.PracticeExchange;
import io.kitahama.risk.ScanGroup;
import io.kitahama.risk.ScanParameters;
import io.kitahama.risk.SettlementPrice;
import io.kitahama.risk.SettlementPrices;
import io.kitahama.tabular.InputFile;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** Sends the broker its files, by the real intake. */
record ClearingHouse(Broker broker) {

    /** Gives the first day a mark to trade on, and clears the practice maker out of all but the stale series. */
    void begin(Scene scene, Map<Listing, Prices.Settled> prices) {
        List<ScanGroup> groups =
                Arrays.stream(Underlying.values()).map(ClearingHouse::scanGroup).toList();
        send(MarketFiles.SCAN_PARAMETERS, scene.eve, ScanFile.write(new ScanParameters(groups)));
        sendPrices(scene.eve, prices);
        broker.intake.mark(broker.get(Snapshots.class).of(scene.eve).orElseThrow());
        for (Listing listing : scene.listings()) {
            if (listing.depth() == Listing.Depth.EMPTY) {
                broker.get(PracticeExchange.class).quote(listing.series(), MakerQuote.NONE);
            }
        }
    }

    void sendPrices(LocalDate day, Map<Listing, Prices.Settled> prices) {
        List<SettlementPrice> rows = prices.entrySet().stream()
                .map(each -> row(each.getKey(), each.getValue(), day))
                .toList();
        send(MarketFiles.SETTLEMENT_PRICES, day, PriceFile.write(SettlementPrices.of(day, rows), broker.rulebook()));
    }

    /** Contracts assigned, by series. */
    void sendNotice(LocalDate day, Map<Listing, Long> assigned) {
        String[] lines = assigned.entrySet().stream()
                .map(each -> each.getKey() + "," + each.getValue())
                .toArray(String[]::new);
        if (lines.length > 0) {
            broker.expiry.notice(day.toString(), lines);
        }
    }

    private void send(String kind, LocalDate day, byte[] file) {
        broker.intake.upload(kind, day, InputFile.of("file.csv", file));
    }

    private static SettlementPrice row(Listing listing, Prices.Settled settled, LocalDate day) {
        Black76 model = settled.model();
        Price price = Broker.price(settled.price());
        SettlementPrice row = SettlementPrice.of(listing.series(), price)
                .withRate(0)
                .withExpiry(listing.lastTradingDay(), (int) ChronoUnit.DAYS.between(day, listing.sqDay()));
        return model == null
                ? row.withUnderlying(price)
                : row.withUnderlying(Broker.price(model.forward()))
                        .withVolatility(model.volatility())
                        .withTheoretical(Broker.price(model.value()));
    }

    private static ScanGroup scanGroup(Underlying underlying) {
        return new ScanGroup(
                underlying.name(),
                underlying.unit,
                BigDecimal.valueOf(underlying.priceScan),
                BigDecimal.valueOf(underlying.volatilityScan),
                BigDecimal.valueOf(Underlying.EXTREME_MULTIPLE),
                BigDecimal.valueOf(Underlying.EXTREME_COVER),
                BigDecimal.valueOf(underlying.calendarCharge),
                BigDecimal.valueOf(underlying.shortOptionMinimum));
    }
}
