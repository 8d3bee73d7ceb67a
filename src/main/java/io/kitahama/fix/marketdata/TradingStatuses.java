package io.kitahama.fix.marketdata;

import io.kitahama.core.Price;
import io.kitahama.core.Series;
import io.kitahama.fix.Fields;
import io.kitahama.orders.ExchangeLimits;
import io.kitahama.orders.VenueStatus;
import io.kitahama.rulebook.PriceBand;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import quickfix.FieldMap;
import quickfix.FieldNotFound;
import quickfix.IncorrectTagValue;
import quickfix.field.HighPx;
import quickfix.field.LowPx;
import quickfix.field.SecurityTradingStatus;

/** The halts and widened price limits that the member has announced. Each holds for one trading day. */
final class TradingStatuses {

    /** SecurityTradingStatus: opening delay, halt, and no open or resume. */
    private static final Set<String> HALTS = Set.of("1", "2", "4");

    /** Resume, ready to trade, and fast market. */
    private static final Set<String> RESUMPTIONS = Set.of("3", "17", "23");

    private final SeriesNames names;
    private final ExchangeLimits limits;
    private final Map<String, Boolean> productHalts = new HashMap<>();
    private final Map<Series, Boolean> seriesHalts = new HashMap<>();
    private final Map<Series, Price> lowest = new HashMap<>();
    private final Map<Series, Price> highest = new HashMap<>();
    private LocalDate tradingDay = LocalDate.MIN;

    TradingStatuses(SeriesNames names, ExchangeLimits limits) {
        this.names = names;
        this.limits = limits;
    }

    VenueStatus of(Series series) {
        LocalDate today = names.rules().tradingDay();
        synchronized (this) {
            turnTo(today);
            boolean halted = seriesHalts.getOrDefault(series, productHalts.getOrDefault(series.product(), false));
            return new VenueStatus(halted, lowest.get(series), highest.get(series));
        }
    }

    /** A halt may have ended while the link was down. Limits stay wide. */
    synchronized void forgetHalts() {
        productHalts.clear();
        seriesHalts.clear();
    }

    synchronized void forget() {
        forgetHalts();
        lowest.clear();
        highest.clear();
        tradingDay = LocalDate.MIN;
    }

    /** Other statuses, such as a price indication or an imbalance, neither end a halt nor give limits. */
    void note(FieldMap securityStatus) throws FieldNotFound, IncorrectTagValue {
        String code =
                securityStatus.getOptionalString(SecurityTradingStatus.FIELD).orElse("");
        boolean halted = HALTS.contains(code);
        if (!halted && !RESUMPTIONS.contains(code) && !code.isEmpty()) {
            return;
        }
        LocalDate today = names.rules().tradingDay();
        Optional<String> product = names.wholeProduct(securityStatus);
        if (product.isPresent()) {
            if (!code.isEmpty()) {
                setHalt(today, product.get(), halted);
            }
            return;
        }
        Series series = names.read(securityStatus);
        if (!code.isEmpty()) {
            setHalt(today, series, halted);
        }
        widen(
                today,
                series,
                Fields.optionalPrice(securityStatus, LowPx.FIELD),
                Fields.optionalPrice(securityStatus, HighPx.FIELD));
    }

    private synchronized void setHalt(LocalDate today, String product, boolean halted) {
        turnTo(today);
        seriesHalts.keySet().removeIf(series -> series.product().equals(product));
        productHalts.put(product, halted);
    }

    private synchronized void setHalt(LocalDate today, Series series, boolean halted) {
        turnTo(today);
        seriesHalts.put(series, halted);
    }

    /** FIX lets these two fields indicate where trading may reopen, so a range inside the normal limits is none. */
    private void widen(LocalDate today, Series series, @Nullable Price low, @Nullable Price high) {
        PriceBand normal =
                limits.of(series, today).map(stages -> stages.band(0)).orElse(null);
        if (normal == null) {
            return;
        }
        synchronized (this) {
            turnTo(today);
            if (low != null && low.isPositive() && !low.isAbove(normal.lower())) {
                lowest.merge(series, low, Price::min);
            }
            if (high != null && !high.isBelow(normal.upper())) {
                highest.merge(series, high, Price::max);
            }
        }
    }

    private void turnTo(LocalDate today) {
        if (today.isAfter(tradingDay)) {
            forget();
            tradingDay = today;
        }
    }
}
