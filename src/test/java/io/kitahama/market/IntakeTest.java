package io.kitahama.market;

import static org.assertj.core.api.Assertions.assertThat;

import io.kitahama.access.AuditTrail;
import io.kitahama.core.Price;
import io.kitahama.feeds.PriceFile;
import io.kitahama.feeds.ScanFile;
import io.kitahama.market.files.MarketSettings;
import io.kitahama.market.files.WatchedFolder;
import io.kitahama.rulebook.Rulebook;
import io.kitahama.testing.Api;
import io.kitahama.testing.BrokerTest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.beans.factory.annotation.Autowired;

/** The ways in which staff bring files and SQ values in. */
class IntakeTest extends BrokerTest {

    private static final LocalDate APRIL_1 = LocalDate.parse("2025-04-01");
    private static final String SQ = "{'underlying': '%s', 'date': '%s', 'value': %s}";

    @Autowired
    Snapshots snapshots;

    @Autowired
    SqValues sqValues;

    @Test
    void anUploadIsRawBytesWhateverItsContentType() {
        Api staff = people().api(people().staff());
        Api curl = staff.with("Content-Type", "application/x-www-form-urlencoded");

        curl.upload("/staff/files/scan-parameters?date=2025-04-01", scan()).ok();
        curl.upload("/staff/files/settlement-prices/preview?date=2025-04-01", prices())
                .ok();
        assertThat(snapshots.of(APRIL_1)).isEmpty();
        curl.upload("/staff/files/settlement-prices?date=2025-04-01", prices()).ok();

        assertThat(snapshots.of(APRIL_1)).isPresent();
        assertThat(staff.get("/staff/files?kind=settlement-prices").items()).hasSize(1);
        assertThat(staff.upload("/staff/files/settlement-prices?date=2025-04-02", prices())
                        .problem())
                .isEqualTo("422 BAD_FILE");
        assertThat(staff.upload("/staff/files/span?date=2025-04-02", new byte[0])
                        .problem())
                .isEqualTo("422 BAD_FILE");
        assertThat(staff.upload("/staff/files/settlement-prices", prices()).problem())
                .isEqualTo("422 INVALID_REQUEST");
    }

    @Test
    void theWatchedFolderTakesAFileOnceItHasStoppedGrowing(@TempDir Path inbox) throws IOException {
        var folder = new WatchedFolder(
                new MarketSettings(null, inbox.toString()),
                context.getBean(MarketFiles.class),
                context.getBean(AuditTrail.class));
        folder.poll();
        Files.write(inbox.resolve("scan-parameters/scan-2025-04-01.csv"), scan());
        Files.write(inbox.resolve("settlement-prices/rb20250402.csv"), prices());
        Path arriving = Files.write(inbox.resolve("settlement-prices/rb20250401.csv"), Arrays.copyOf(prices(), 900));

        folder.poll();
        Files.write(arriving, prices());
        folder.poll();
        assertThat(arriving).exists();
        folder.poll();

        assertThat(snapshots.days()).containsExactly(APRIL_1);
        assertThat(inbox.resolve("settlement-prices/loaded/rb20250401.csv")).exists();
        assertThat(inbox.resolve("settlement-prices/refused/rb20250402.csv.txt"))
                .content()
                .contains("2025-04-01");
    }

    @Test
    void anSqValueCountsOnceASecondPersonHasApprovedIt() {
        startAt("2025-04-11T10:00");
        LocalDate sqDay = LocalDate.parse("2025-04-11");
        Api first = people().api(people().staff());
        long approval = first.post("/staff/sq", SQ, "NK225", sqDay, "32737.29")
                .ok()
                .get("approvalId")
                .asLong();

        assertThat(first.post("/staff/approvals/" + approval + "/approve").status())
                .isEqualTo(403);
        assertThat(sqValues.find("NK225", sqDay)).isEmpty();
        people().approve(approval);
        assertThat(sqValues.find("NK225", sqDay)).contains(Price.of("32737.29"));

        market.sq("NK225", "2025-04-11", "32737.92");
        assertThat(sqValues.find("NK225", sqDay)).contains(Price.of("32737.92"));
        assertThat(first.get("/staff/sq").items()).hasSize(2);
    }

    @Test
    void anSqValueNeedsAKnownUnderlyingADayOnWhichItExpiresAndAPositiveValue() {
        Api staff = people().api(people().staff());

        assertThat(staff.post("/staff/sq", SQ, "TOPIX", "2025-04-11", 2_400).text())
                .contains("NK225, JN400");
        assertThat(staff.post("/staff/sq", SQ, "NK225", "2025-04-10", 32_000).text())
                .contains("has its SQ on");
        assertThat(staff.post("/staff/sq", SQ, "NK225", "2025-04-11", -1).problem())
                .isEqualTo("422 INVALID_PRICE");
    }

    private byte[] prices() {
        return PriceFile.write(market.prices("2025-04-01").settlementPrices(), Rulebook.yen());
    }

    private byte[] scan() {
        return ScanFile.write(market.prices("2025-04-01").scanParameters());
    }
}
