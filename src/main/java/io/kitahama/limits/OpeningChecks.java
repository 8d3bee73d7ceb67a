package io.kitahama.limits;

import io.kitahama.core.AccountId;
import io.kitahama.core.Effect;
import io.kitahama.core.Money;
import io.kitahama.core.Price;
import io.kitahama.core.Refusal;
import io.kitahama.core.Series;
import io.kitahama.core.Side;
import io.kitahama.margin.BuyingPower;
import io.kitahama.margin.Commitment;
import io.kitahama.margin.Exposure;
import io.kitahama.margin.Margins;
import java.util.Set;
import lombok.AccessLevel;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;

/** Whether an account may open a position: no call or deficit, room under its limits, and the money. */
@Service
@RequiredArgsConstructor(access = AccessLevel.PACKAGE)
public class OpeningChecks {

    private static final long LARGEST_QUANTITY_SOUGHT = 1_000_000;
    private static final Set<String> NO_ROOM =
            Set.of("INSUFFICIENT_BUYING_POWER", "POSITION_LIMIT", "ACCOUNT_RESTRICTED", "MARKET_CLOSED");

    private final Margins margins;
    private final PositionLimits limits;
    private final Measures measures;

    /**
     * Refuses the order, or returns buying power with it counted. The exposure was read under the account's lock,
     * and the caller stores the order before letting go, so that no yen is spent twice.
     */
    public BuyingPower check(Exposure before, Commitment order) {
        margins.requireUnrestricted(before);
        return requireRoom(before, order);
    }

    /** Whether the money alone allows the order. It runs no query, so it can be asked about many prices. */
    public boolean affords(Exposure before, Commitment order) {
        return passes(() -> requireMoney(before, order));
    }

    /** The most that the account could open now, by money, limits and measures; 0 if nothing. */
    public long largestQuantity(AccountId account, Series series, Side side, @Nullable Price limit) {
        Exposure exposure = margins.exposure(account);
        if (!passes(() -> margins.requireUnrestricted(exposure))) {
            return 0;
        }
        var order = new Commitment("what-if", series, side, Effect.OPEN, 1, limit);
        long fits = 0;
        long tooMany = 1;
        while (tooMany <= LARGEST_QUANTITY_SOUGHT && fits(exposure, order.withQuantity(tooMany))) {
            fits = tooMany;
            tooMany *= 2;
        }
        while (tooMany - fits > 1) {
            long middle = (fits + tooMany) / 2;
            if (fits(exposure, order.withQuantity(middle))) {
                fits = middle;
            } else {
                tooMany = middle;
            }
        }
        return Math.min(fits, LARGEST_QUANTITY_SOUGHT);
    }

    private boolean fits(Exposure exposure, Commitment order) {
        return passes(() -> {
            measures.requirePermitted(order.series(), Effect.OPEN, order.quantity());
            requireRoom(exposure, order);
        });
    }

    private static boolean passes(Runnable check) {
        try {
            check.run();
            return true;
        } catch (Refusal refusal) {
            if (NO_ROOM.contains(refusal.code())) {
                return false;
            }
            throw refusal;
        }
    }

    private BuyingPower requireRoom(Exposure before, Commitment order) {
        limits.requireRoomFor(before, order);
        return requireMoney(before, order);
    }

    private BuyingPower requireMoney(Exposure before, Commitment order) {
        if (measures.applies(Measure.Kind.EARLY_PAYMENT, order.series().product())) {
            margins.requireMoneyFor(withoutCashToCome(before), order);
        }
        return margins.requireMoneyFor(before, order);
    }

    private static Exposure withoutCashToCome(Exposure exposure) {
        return exposure.withUnsettled(exposure.cash().unsettled().min(Money.ZERO));
    }
}
