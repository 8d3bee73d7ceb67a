package io.kitahama.ledger;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.kitahama.core.AccountId;
import io.kitahama.core.AccountRange;
import io.kitahama.core.Money;
import io.kitahama.ledger.schedule.ScheduledAudit;
import io.kitahama.testing.BrokerTest;
import io.kitahama.testing.Race;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.dao.DuplicateKeyException;

class LedgerTest extends BrokerTest {

    private static final LocalDate TUESDAY = LocalDate.parse("2025-04-01");
    private static final LocalDate WEDNESDAY = TUESDAY.plusDays(1);
    private static final LocalDate THURSDAY = TUESDAY.plusDays(2);

    @Autowired
    Ledger ledger;

    @Autowired
    Balances balances;

    @Autowired
    Settlement settlement;

    @Autowired
    Audit audit;

    AccountId account;

    @BeforeEach
    void payIn() {
        account = transactions.get(ledger::open);
        post(Movement.of(account, MovementKind.PAY_IN, Book.BANK, Book.MARGIN, Money.of(1_000_000), TUESDAY, "in"));
    }

    @Test
    void aChargeSettlesFromMarginCashOnItsValueDateAndOnlyOnce() {
        post(charge(account, 30_000, TUESDAY, WEDNESDAY, "first"));

        settlement.settleThrough(TUESDAY, AccountRange.ALL);
        assertThat(balances.of(account).marginCash()).isEqualTo(Money.of(1_000_000));

        Race.run(4, racer -> settlement.settleThrough(WEDNESDAY, AccountRange.ALL));
        assertThat(balances.of(account).marginCash()).isEqualTo(Money.of(970_000));
        assertThat(balances.of(account).unsettled()).isEqualTo(Money.ZERO);
        assertThat(audit.run().breaks()).isEmpty();
    }

    @Test
    void aPastDaysBalancesLeaveOutLaterDays() {
        post(charge(account, 30_000, TUESDAY, WEDNESDAY, "first"));
        post(charge(account, 500, WEDNESDAY, THURSDAY, "second"));
        settlement.settleThrough(THURSDAY, AccountRange.ALL);

        Cash tuesday = balances.atEndOf(TUESDAY, AccountRange.ALL).get(account);
        Cash wednesday = balances.atEndOf(WEDNESDAY, AccountRange.ALL).get(account);

        assertThat(tuesday.marginCash()).isEqualTo(Money.of(1_000_000));
        assertThat(tuesday.unsettled()).isEqualTo(Money.of(-30_000));
        assertThat(wednesday.marginCash()).isEqualTo(Money.of(970_000));
        assertThat(wednesday.unsettled()).isEqualTo(Money.of(-500));
    }

    @Test
    void aMistakeIsReversedOnceAndBothEntriesStay() {
        post(charge(account, 30_000, TUESDAY, WEDNESDAY, "wrong"));
        Runnable reverse = () -> ledger.reverse(account, "wrong", WEDNESDAY, THURSDAY);

        transactions.run(reverse);

        assertThatThrownBy(() -> transactions.run(reverse)).isInstanceOf(DuplicateKeyException.class);
        assertThat(balances.of(account).unsettled()).isEqualTo(Money.ZERO);
        assertThat(balances.entries(AccountRange.of(account), TUESDAY, THURSDAY))
                .hasSize(3);
        assertThat(audit.run().ok()).isTrue();
    }

    @Test
    void manyAccountsArePostedToTogether() {
        List<AccountId> accounts = transactions.get(() -> ledger.open(3));

        transactions.run(() -> ledger.post(accounts.stream()
                .map(each -> charge(each, 100, TUESDAY, WEDNESDAY, "charge"))
                .toList()));

        assertThat(accounts).extracting(each -> balances.of(each).unsettled()).containsOnly(Money.of(-100));
        assertThat(balances.receivedBy(Book.FEES, TUESDAY)).isEqualTo(Money.of(300));
        assertThat(audit.run().ok()).isTrue();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            update ledger_account set margin_cash = margin_cash + 1       | Each balance is the sum of its entries
            delete from ledger_entry where reference = 'in'               | Each balance is the sum of its entries
            delete from unsettled_cash where amount < 0                   | All unsettled cash has a value date
            update ledger_account set deposit = -1                        | No deposit is overdrawn
            update ledger_entry set amount = 1 where reverses is not null | A reversal mirrors the entry that it undoes
            """)
    void theAuditCatchesCorruption(String corruption, String rule) {
        post(charge(account, 30_000, TUESDAY, WEDNESDAY, "wrong"));
        transactions.run(() -> ledger.reverse(account, "wrong", WEDNESDAY, THURSDAY));

        sql.update(corruption);

        assertThat(audit.run().breaks()).extracting(Audit.Break::rule).contains(rule);
    }

    @Test
    void theTrialBalanceShowsMoneyFromNowhere() {
        sql.update("update ledger_account set deposit = 7");

        assertThat(audit.trialBalance()).isEqualTo(Money.of(7));
    }

    @Test
    void theScheduledAuditShowsABreakInTheMetrics() {
        ScheduledAudit watch = context.getBean(ScheduledAudit.class);
        Gauge breaks = context.getBean(MeterRegistry.class)
                .get("kitahama.audit.breaks")
                .gauge();
        watch.auditIfDue();
        sql.update("update ledger_account set deposit = 7");

        watch.auditIfDue();
        assertThat(breaks.value()).isZero();

        advanceTo("2025-04-01T15:00");
        watch.auditIfDue();
        assertThat(breaks.value()).isEqualTo(2);
    }

    private static Movement charge(AccountId to, long yen, LocalDate day, LocalDate valueDate, String reference) {
        return new Movement(
                to,
                MovementKind.CHARGE,
                Book.UNSETTLED,
                Book.FEES,
                Money.of(yen),
                day,
                valueDate,
                reference,
                null,
                null);
    }

    private void post(Movement movement) {
        transactions.run(() -> ledger.post(movement));
    }
}
