package io.kitahama.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import io.kitahama.core.AccountId;
import io.kitahama.core.Money;
import io.kitahama.core.PositionSide;
import io.kitahama.core.Price;
import io.kitahama.core.Series;
import io.kitahama.ledger.Cash;
import io.kitahama.positions.Lot;
import io.kitahama.risk.SettlementPrice;
import io.kitahama.risk.SettlementPrices;
import io.kitahama.rulebook.Rulebook;
import io.kitahama.simulation.broker.Debts;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;

class DebtsTest {

    private static final LocalDate DAY = LocalDate.parse("2025-04-07");
    private static final Series MINI = Series.parse("NK225MF:2025-06");
    private static final Series PUT = Series.parse("NK225OP:2025-04:P:33000");
    private static final SettlementPrices PRICES = SettlementPrices.of(
            DAY, List.of(SettlementPrice.of(MINI, Price.of(31_000)), SettlementPrice.of(PUT, Price.of(2_300))));

    @Test
    void aLossThatSettlesTomorrowCountsButForWhatTheDepositCovers() {
        assertThat(debts(List.of(cash(1, 300_000, 1_000_000, -1_500_000)))).isEqualTo(owed(200_000, 200_000));
        assertThat(debts(List.of(cash(1, 500_000, 1_000_000, -1_500_000)))).isEqualTo(Debts.NONE);
    }

    @Test
    void nobodysMoneyCoversAnothersDebt() {
        var balances = List.of(cash(1, 0, -700, 0), cash(2, 0, 9_000, 0), cash(3, 0, 0, -200));

        assertThat(debts(balances)).isEqualTo(owed(900, 700));
    }

    @Test
    void aFutureCountsWithItsLossAndItsOpeningFee() {
        Lot twoMinis = lot(MINI, PositionSide.LONG, 2, 34_000, 76);

        // 3,000 points × 100 × 2, and the fee, against 500,000.
        assertThat(debts(List.of(cash(1, 0, 500_000, 0)), twoMinis)).isEqualTo(owed(100_076, 100_076));
    }

    @Test
    void anOptionCountsAtItsWholeValue() {
        Lot sold = lot(PUT, PositionSide.SHORT, 1, 120, 264);
        Lot bought = lot(PUT, PositionSide.LONG, 1, 120, 264);

        assertThat(debts(List.of(cash(1, 0, 2_000_000, 0)), sold)).isEqualTo(owed(300_000, 300_000));
        assertThat(debts(List.of(cash(1, 0, -2_400_000, 0)), bought)).isEqualTo(owed(100_000, 100_000));
    }

    private static Debts debts(List<Cash> balances, Lot... lots) {
        return Debts.of(balances, List.of(lots), PRICES, Rulebook.yen());
    }

    private static Debts owed(long total, long largest) {
        return new Debts(Money.of(total), Money.of(largest));
    }

    private static Cash cash(long account, long deposit, long margin, long unsettled) {
        return new Cash(new AccountId(account), Money.of(deposit), Money.ZERO, Money.of(margin), Money.of(unsettled));
    }

    private static Lot lot(Series series, PositionSide side, long quantity, long price, long fee) {
        return new Lot(1, new AccountId(1), series, side, quantity, Price.of(price), Money.of(fee), DAY, Instant.EPOCH);
    }
}
