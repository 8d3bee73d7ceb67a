package io.kitahama.fix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.kitahama.access.AuditTrail;
import io.kitahama.core.AccountId;
import io.kitahama.core.Effect;
import io.kitahama.core.Refusal;
import io.kitahama.fix.settings.FixSettings;
import io.kitahama.orders.VenueActivity;
import io.kitahama.platform.Installation;
import io.kitahama.platform.Leases;
import io.kitahama.platform.Paging;
import io.kitahama.platform.PlatformSettings;
import io.kitahama.platform.TradingVenue;
import io.kitahama.testing.BrokerTest;
import io.kitahama.testing.TestDatabase;
import io.kitahama.testing.TestOrders;
import io.kitahama.testing.TestTrades;
import java.time.Duration;
import java.time.Instant;
import net.javacrumbs.shedlock.core.LockConfiguration;
import net.javacrumbs.shedlock.core.LockProvider;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.mock.env.MockEnvironment;

class StoredVenueTest extends BrokerTest {

    private static final String MINI = "NK225MF:2025-06";

    private Installation live;

    @BeforeEach
    void takeTheBooksForLiveOnes() {
        sql.update("update installation set purpose = 'LIVE', venue = null, venue_session = null");
        live = context.getAutowireCapableBeanFactory().createBean(Installation.class);
        sql.update("update installation set purpose = 'SANDBOX'");
        sql.update(
                "update shedlock set locked_at = ?, lock_until = ?",
                Instant.parse("2000-01-01T00:00:00Z"),
                Instant.parse("2000-01-01T00:00:00Z"));
    }

    @AfterEach
    void forgetTheVenue() {
        sql.update("update installation set venue = null, venue_session = null");
    }

    @Test
    void booksThatTradedOverFixTakeTheirFirstMemberAndRefuseAnotherOrThePracticeExchange() {
        sql.update("update installation set venue = 'FIX'");
        assertThatThrownBy(practice()::claim).hasMessageContaining("set for the practice exchange");

        member("ONE").claim();
        member("ONE").claim();
        assertThatThrownBy(member("TWO")::claim)
                .hasMessageContainingAll("KITAHAMA->ONE", "KITAHAMA->TWO", "change-venue");
    }

    @Test
    void theVenueChangesOnlyWithNoOrderLiveAndLeavesARecord() {
        assertThatThrownBy(() -> member("ONE").change("Going live")).hasMessageContaining("no venue yet");
        practice().claim();
        new TestOrders(context).place(customer(), TestOrders.limit(Effect.OPEN, 1, MINI, "29900"));
        assertThatThrownBy(() -> member("ONE").change("Going live")).hasMessageContaining("Orders are still live: 1");

        advanceTo("2025-04-01T16:00");
        member("ONE").change("Going live");
        member("ONE").claim();
        assertThatThrownBy(practice()::claim).isInstanceOf(Refusal.class);
        assertThat(context.getBean(AuditTrail.class)
                        .list(new AuditTrail.Filter(null, null, "platform.venue"), Paging.FIRST)
                        .items())
                .extracting(entry -> entry.what().toString())
                .containsExactly(
                        "The venue was changed from the practice exchange to a member over FIX (KITAHAMA->ONE): Going live");
    }

    @Test
    void practiceFillsNeverMixWithRealOnesButAFirmMayChangeItsMember() {
        practice().claim();
        new TestOrders(context).open(customer(), 1, MINI, "30000");
        assertThatThrownBy(() -> member("ONE").change("Going live")).hasMessageContaining("never mix");

        sql.update("update installation set venue = 'FIX', venue_session = 'KITAHAMA->ONE'");
        assertThatThrownBy(() -> practice().change("A rehearsal")).hasMessageContaining("never mix");
        member("TWO").change("A new member");
        assertThatThrownBy(member("ONE")::claim).hasMessageContaining("trade at a member over FIX (KITAHAMA->TWO)");
    }

    @Test
    void theVenueStaysWhileAServerRuns() {
        assumeTrue(TestDatabase.isServer(), "Embedded H2 admits no second process");
        practice().claim();
        var turn = new LockConfiguration(Instant.now(), "a server's turn", Duration.ofSeconds(30), Duration.ZERO);
        context.getBean(LockProvider.class).lock(turn).orElseThrow().unlock();

        assertThatThrownBy(() -> member("ONE").change("Going live")).hasMessageContaining("Stop every instance");
    }

    @Test
    void aCommandNeitherSetsTheVenueNorTakesLiveBooksForPracticeOnes() {
        assertThatThrownBy(process(TradingVenue.Kind.PRACTICE, "PRACTICE", false)::claim)
                .hasMessageContaining("no venue yet");
        process(TradingVenue.Kind.FIX, "ONE", false).claim();

        assertThat(sql.number("select count(venue) from installation")).isZero();
    }

    private AccountId customer() {
        market.mark("2025-03-31", 30_000);
        AccountId account = people().customer(1_000_000);
        new TestTrades(context).fund(account, 1_000_000);
        return account;
    }

    private StoredVenue practice() {
        return process(TradingVenue.Kind.PRACTICE, "PRACTICE");
    }

    private StoredVenue member(String name) {
        return process(TradingVenue.Kind.FIX, name);
    }

    private StoredVenue process(TradingVenue.Kind venue, String member) {
        return process(venue, member, true);
    }

    private StoredVenue process(TradingVenue.Kind venue, String member, boolean server) {
        FixSettings settings = Binder.get(new MockEnvironment().withProperty("kitahama.fix.target-comp-id", member))
                .bindOrCreate("kitahama.fix", FixSettings.class);
        return new StoredVenue(
                transactions,
                live,
                context.getBean(Leases.class),
                context.getBean(VenueActivity.class),
                context.getBean(AuditTrail.class),
                new PlatformSettings(null, null, server, false, true, venue),
                settings);
    }
}
