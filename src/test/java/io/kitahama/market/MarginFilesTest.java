package io.kitahama.market;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.kitahama.access.Approval;
import io.kitahama.access.Approvals;
import io.kitahama.access.AuditTrail;
import io.kitahama.access.Role;
import io.kitahama.core.Series;
import io.kitahama.feeds.ScanFile;
import io.kitahama.market.files.MarketSettings;
import io.kitahama.market.files.WatchedFolder;
import io.kitahama.orders.Alert;
import io.kitahama.orders.TradingAlerts;
import io.kitahama.platform.Paging;
import io.kitahama.risk.Portfolio;
import io.kitahama.risk.ScanGroup;
import io.kitahama.risk.ScanParameters;
import io.kitahama.rulebook.Rulebook;
import io.kitahama.tabular.InputFile;
import io.kitahama.testing.Api;
import io.kitahama.testing.AprilFiles;
import io.kitahama.testing.BrokerTest;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.core.env.ConfigurableEnvironment;

/** The files that set everybody's margin: who may change them, and how old they may grow. */
class MarginFilesTest extends BrokerTest {

    private static final LocalDate APRIL_1 = LocalDate.parse("2025-04-01");

    @Autowired
    ConfigurableEnvironment environment;

    @Autowired
    MarketFiles files;

    @Autowired
    Approvals approvals;

    @Autowired
    Snapshots snapshots;

    @Autowired
    Freshness freshness;

    @AfterEach
    void leaveProduction() {
        environment.setActiveProfiles();
    }

    @Test
    void inProductionScanParametersWaitForASecondPersonWhoSeesWhatChanges() {
        market.load("2025-04-01", 30_000);
        environment.setActiveProfiles("production");
        Api first = people().api(people().staff(Role.OPERATIONS));
        String path = "/staff/files/scan-parameters?date=2025-04-01";

        long approval = first.upload(path, scan("150")).ok().get("approvalId").asLong();

        assertThat(riskOfAMini()).isEqualTo(150_000);
        assertThat(first.upload(path, scan("150")).ok().get("approvalId").asLong())
                .isEqualTo(approval);
        assertThat(first.post("/staff/approvals/" + approval + "/approve").status())
                .isEqualTo(403);
        assertThat(approvals.get(approval).description().toString())
                .contains("was 1,500 and becomes 150", "NK225: short_option_minimum was", "and becomes 7.");
        approvals.approve(people().staff(Role.OPERATIONS), approval);
        assertThat(riskOfAMini()).isEqualTo(15_000);
        assertThat(first.upload(path, scan("150")).ok().get("outcome").asString())
                .isEqualTo("REPEAT");
    }

    @Test
    void aRejectedOrOvertakenFileNeverComesIntoForce() {
        market.load("2025-04-01", 30_000);
        environment.setActiveProfiles("production");
        long rejected = propose("150");
        approvals.reject(people().staff(), rejected, null);
        long overtaken = propose("150");
        people().approve(propose("2000"));

        assertThatThrownBy(() -> people().approve(overtaken)).hasMessageContaining("Another file has come into force");
        assertThat(overtaken).isNotEqualTo(rejected);
        assertThat(riskOfAMini()).isEqualTo(200_000);
    }

    @Test
    void theWatchedFolderOnlyProposes(@TempDir Path inbox) throws IOException {
        environment.setActiveProfiles("production");
        var folder =
                new WatchedFolder(new MarketSettings(null, inbox.toString()), files, context.getBean(AuditTrail.class));
        folder.poll();
        Files.write(inbox.resolve("scan-parameters/scan-2025-04-01.csv"), scan("150"));
        Files.writeString(inbox.resolve("index-history/NK225.csv"), "date,close\n2025-03-28,30000\n2025-03-31,30100\n");
        folder.poll();
        folder.poll();

        assertThat(approvals.countPending()).isEqualTo(2);
        assertThat(freshness.scanAge()).isEmpty();
        assertThat(context.getBean(IndexHistories.class).of("NK225").closes()).isEmpty();
        approvals.list(Approval.Status.PENDING, Paging.FIRST).items().forEach(asked -> people().approve(asked.id()));
        assertThat(freshness.scanAge()).isPresent();
        assertThat(context.getBean(IndexHistories.class).of("NK225").closes()).hasSize(2);
    }

    @Test
    void aClosureWaitsForASecondPersonAndIsRefusedOnceItWouldMoveSqTheOtherWay() {
        environment.setActiveProfiles("production");
        RulesInForce rules = context.getBean(RulesInForce.class);
        Series april = Series.parse("NK225MF:2025-04");
        var closure = InputFile.of("days.csv", "date,kind\n2025-04-11,closed".getBytes(StandardCharsets.UTF_8));
        long early = market.upload("holidays", null, closure).approvalId();
        assertThat(approvals.get(early).description().toString()).contains("its SQ day from 2025-04-11 to 2025-04-10");

        advanceTo("2025-04-11T07:00");
        assertThatThrownBy(() -> people().approve(early)).hasMessageContaining("would now move other days");
        long late = market.upload("holidays", null, closure).approvalId();
        assertThat(rules.current().expiry(april).sqDay()).isEqualTo("2025-04-11");
        people().approve(late);

        assertThat(rules.current().expiry(april).sqDay()).isEqualTo("2025-04-14");
    }

    @ParameterizedTest
    @EnumSource(AprilFiles.class)
    void aSpanFileIsNoWayRound(AprilFiles april) {
        environment.setActiveProfiles("production");
        LocalDate april4 = LocalDate.parse("2025-04-04");

        long approval =
                market.upload("span", april4, InputFile.of(april.spanFile())).approvalId();

        assertThat(snapshots.of(april4)).isEmpty();
        assertThat(approvals.get(approval).description().toString()).contains("The risk of one NK225F:2025-06 is");
        people().approve(approval);
        assertThat(snapshots.of(april4)).isPresent();
    }

    @Test
    void oldScanParametersAlertStaffOnce() {
        market.load("2025-04-01", 30_000);
        advanceTo("2025-05-06T09:00");
        assertThat(renewals()).isEmpty();

        advanceTo("2025-05-07T09:00");
        advanceTo("2025-05-08T09:00");

        assertThat(renewals()).singleElement().asString().contains("those of 2025-04-01, and 36 days old");
        assertThat(people().visitor(people().staff()).get("/backoffice").text()).contains("37 days old");
        market.load("2025-05-08", 30_000);
        assertThat(freshness.warnings()).isEmpty();
    }

    @Test
    void staffAreWarnedTwoMonthsBeforeTheHolidayTradingDaysRunOut() {
        startAt("2027-09-22T09:00");
        assertThat(freshness.warnings()).isEmpty();

        advanceTo("2027-09-23T09:00");

        assertThat(renewals()).singleElement().asString().contains("ends on 2027-11-23");
        market.upload(
                "holidays",
                null,
                InputFile.of("days.csv", "date,kind\n2028-01-10,trading".getBytes(StandardCharsets.UTF_8)));
        assertThat(freshness.warnings()).isEmpty();
    }

    @Test
    void soAreTheyBeforeTheCalendarOrThePriceLimitsDo() {
        market.upload(
                "price-limits",
                APRIL_1,
                InputFile.of(
                        "limits.csv",
                        "product,base_from,normal,first,second\nNK225F,0,2400,3600,4800"
                                .getBytes(StandardCharsets.UTF_8)));
        startAt("2025-06-23T09:00");
        assertThat(freshness.warnings()).isEmpty();
        startAt("2025-06-24T09:00");
        // The tenth June or December from August 2025 is June 2030.
        market.useRulebook(
                Rulebook.parse("own.yaml", Rulebook.yen().text().replace("lastYear: 2099", "lastYear: 2029")));

        assertThat(freshness.warnings())
                .map(warning -> warning.text().toString())
                .satisfiesExactly(
                        years -> assertThat(years).contains("lastYear"),
                        limits -> assertThat(limits).contains("From 2025-07-01"));
    }

    private List<String> renewals() {
        var filter = new TradingAlerts.Filter(Alert.Kind.RENEWAL, null, true);
        return context.getBean(TradingAlerts.class).list(filter, Paging.FIRST).items().stream()
                .map(alert -> alert.description().toString())
                .toList();
    }

    private long propose(String priceScan) {
        return files.load(
                        people().staff(),
                        MarketFiles.SCAN_PARAMETERS,
                        APRIL_1,
                        InputFile.of("scan.csv", scan(priceScan)))
                .approvalId();
    }

    private byte[] scan(String priceScan) {
        return ScanFile.write(new ScanParameters(market.prices("2025-04-01").scanParameters().groups().stream()
                .map(group -> !group.group().equals("NK225")
                        ? group
                        : new ScanGroup(
                                group.group(),
                                group.unitProduct(),
                                new BigDecimal(priceScan),
                                group.volatilityScan(),
                                group.extremeMultiple(),
                                group.extremeCover(),
                                group.calendarCharge(),
                                BigDecimal.valueOf(7)))
                .toList()));
    }

    private long riskOfAMini() {
        return snapshots
                .of(APRIL_1)
                .orElseThrow()
                .risk()
                .assess(Portfolio.of(Series.parse("NK225MF:2025-06"), 1))
                .risk()
                .minor();
    }
}
