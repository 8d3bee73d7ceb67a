package io.kitahama.nightly;

import static org.assertj.core.api.Assertions.assertThat;

import io.kitahama.access.Actor;
import io.kitahama.calls.Deficit;
import io.kitahama.calls.Deficits;
import io.kitahama.calls.MarginCall;
import io.kitahama.calls.MarginCalls;
import io.kitahama.core.AccountId;
import io.kitahama.ledger.Balances;
import io.kitahama.ledger.Cash;
import io.kitahama.liquidation.Claim;
import io.kitahama.liquidation.Claims;
import io.kitahama.liquidation.Liquidations;
import io.kitahama.platform.Paging;
import io.kitahama.testing.BooksTest;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.springframework.beans.factory.annotation.Autowired;

/** April's SQ day is Friday the 11th. The Nikkei stood at 33,000 the night before, and a June mini needs ¥150,000. */
abstract class MistakeCase extends BooksTest {

    static final String FRIDAY = "2025-04-11";
    static final String MONDAY = "2025-04-14";
    static final String TUESDAY = "2025-04-15";
    static final String WEDNESDAY = "2025-04-16";
    static final String APRIL = "NK225MF:2025-04";
    static final String JUNE = "NK225MF:2025-06";

    @Autowired
    NightlyRuns nightly;

    @Autowired
    MarginCalls calls;

    @Autowired
    Deficits deficits;

    @Autowired
    Liquidations liquidations;

    @Autowired
    Claims claims;

    @BeforeEach
    final void startOnThursday() {
        startAt("2025-04-10T09:00");
        market.mark("2025-04-09", 33_000);
    }

    AccountId customer(long margin, long deposit) {
        return trades.fund(people().customer(margin + deposit), margin);
    }

    void sq(String value) {
        market.sq("NK225", FRIDAY, value);
    }

    void night(String day, long nikkei) {
        advanceTo(day + "T16:00");
        market.load(day, nikkei);
        run(day);
    }

    void run(String day) {
        NightlyRun run = nightly.run(Actor.system(), LocalDate.parse(day));
        assertThat(run.isCompleted()).as("%s", run).isTrue();
    }

    /** With the reserve fund. */
    long deposit(AccountId account) {
        Cash cash = context.getBean(Balances.class).of(account);
        return cash.deposit().plus(cash.reserveFund()).minor();
    }

    /** Oldest first. */
    List<MarginCall> callsOf(AccountId account) {
        return calls.of(account, new Paging(null, 10, true)).items();
    }

    /** Oldest first. */
    List<Deficit> deficitsOf(AccountId account) {
        return deficits.list(null, account, new Paging(null, 10, true)).items();
    }

    List<Claim> claimsOf(AccountId account) {
        return claims.list(null, account, Paging.FIRST).items();
    }
}
