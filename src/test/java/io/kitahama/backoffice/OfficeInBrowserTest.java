package io.kitahama.backoffice;

import static org.assertj.core.api.Assertions.assertThat;

import io.kitahama.access.Actor;
import io.kitahama.access.Role;
import io.kitahama.core.AccountId;
import io.kitahama.feeds.ScanFile;
import io.kitahama.market.MarketFiles;
import io.kitahama.market.StoredFile;
import io.kitahama.market.StoredFiles;
import io.kitahama.nightly.NightlyRun;
import io.kitahama.nightly.NightlyRuns;
import io.kitahama.platform.Paging;
import io.kitahama.testing.BadDay;
import io.kitahama.testing.BrowserTest;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayDeque;
import java.util.HashSet;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.core.env.ConfigurableEnvironment;

/** The browser checks every page that it lands on: its console, axe-core, and that no raw value shows. */
class OfficeInBrowserTest extends BrowserTest {

    private static final String LINKS = """
            return [...document.querySelectorAll('a[href^="/backoffice"]')].map(link => link.getAttribute('href'))""";
    private static final String QUERY_OR_DOWNLOAD = ".*(\\?.*|/record|/declaration/.*|csv|pdf)";

    @Test
    void aFileIsPreviewedAndThenLoaded(@TempDir Path folder) throws IOException {
        Path scan = Files.write(
                folder.resolve("scan.csv"),
                ScanFile.write(market.prices("2025-04-01").scanParameters()));
        StoredFiles stored = context.getBean(StoredFiles.class);
        logIn(people().staff(Role.OPERATIONS)).open("/backoffice/files").choose("kind", MarketFiles.SPAN);

        browser.type("#files-file", scan).click("[hx-post]").await(".preview .bad", "scan.csv");
        browser.choose("kind", MarketFiles.SCAN_PARAMETERS)
                .click("[hx-post]")
                .await(".preview", "Nothing is loaded yet");
        assertThat(stored.list(null, null, Paging.FIRST).items()).isEmpty();

        assertThat(browser.screenshot("office-preview").press("Load a file").text())
                .contains("Loaded: Scan parameters");
        assertThat(stored.list(null, null, Paging.FIRST).items())
                .extracting(StoredFile::name)
                .containsExactly("scan.csv");
    }

    @Test
    void oldScanParametersAreShownAndInProductionTakeTwoToReplace(@TempDir Path folder) throws IOException {
        market.load("2025-04-01", 30_000);
        startAt("2027-10-01T09:00");
        String wider = new String(ScanFile.write(market.prices("2025-04-01").scanParameters()), StandardCharsets.UTF_8)
                .replace(",1500,", ",2400,");
        Path scan = Files.writeString(folder.resolve("scan.csv"), wider);
        var environment = context.getBean(ConfigurableEnvironment.class);
        logIn(people().staff()).open("/backoffice/files").choose("kind", MarketFiles.SCAN_PARAMETERS);
        environment.setActiveProfiles("production");
        try {
            browser.type("#files-file", scan).press("Load a file");
        } finally {
            environment.setActiveProfiles();
        }

        for (String language : List.of("ja", "en")) {
            assertThat(browser.open("/backoffice/files?lang=" + language)
                            .screenshot("files-" + language)
                            .text())
                    .contains("913", "2027-11-23");
            assertThat(browser.open("/backoffice")
                            .screenshot("renewals-" + language)
                            .text())
                    .contains("913", "1,500", "2,400");
        }
    }

    @Test
    void aRunsPageFollowsItWithoutBeingReloaded() {
        context.getBean(NightlyRuns.class).run(Actor.system(), LocalDate.of(2025, 3, 31));
        sql.update("update nightly_run set status = ?", NightlyRun.Status.RUNNING);
        logIn(people().staff(Role.OPERATIONS)).open("/backoffice/nightly/2025-03-31");
        assertThat(browser.text()).contains("Status Running");

        sql.update("update nightly_run set status = ?", NightlyRun.Status.WAITING);

        assertThat(browser.await("main", "Status Waiting").count("[hx-trigger]"))
                .isZero();
    }

    /** Follows every link, to one page of each kind. */
    @Test
    void everyPageIsSoundInBothLanguages() {
        AccountId inCall = BadDay.play(context, people());
        RefusedLogon.write(sql, clock.instant());
        logIn(people().staff(Role.values()));
        Queue<String> ahead = new ArrayDeque<>(
                List.of("/backoffice", "/backoffice/customers/" + inCall, "/backoffice/nightly/2025-04-02"));
        Set<String> kinds = new HashSet<>();

        while (!ahead.isEmpty()) {
            String page = ahead.remove();
            String kind = page.replaceAll("/[\\d-]+", "/_");
            if (!page.matches(QUERY_OR_DOWNLOAD) && kinds.add(kind)) {
                for (String language : List.of("ja", "en")) {
                    browser.open(page + "?lang=" + language).screenshot(language + kind.replace('/', '-'));
                }
                ((List<?>) browser.script(LINKS)).forEach(link -> ahead.add(link.toString()));
            }
        }

        assertThat(kinds)
                .hasSizeGreaterThan(40)
                .contains("/backoffice/draws/_", "/backoffice/deficits/_", "/backoffice/customers/_/margin/_");
    }
}
