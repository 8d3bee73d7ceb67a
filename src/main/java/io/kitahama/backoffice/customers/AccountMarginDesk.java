package io.kitahama.backoffice.customers;

import io.kitahama.access.Allowed;
import io.kitahama.access.Who;
import io.kitahama.backoffice.blocks.Block;
import io.kitahama.backoffice.blocks.Cell;
import io.kitahama.backoffice.blocks.Facts;
import io.kitahama.backoffice.blocks.Filters;
import io.kitahama.backoffice.blocks.Links;
import io.kitahama.backoffice.blocks.Listing;
import io.kitahama.backoffice.blocks.Notes;
import io.kitahama.backoffice.blocks.OfficePage;
import io.kitahama.backoffice.blocks.Tone;
import io.kitahama.backoffice.blocks.Words;
import io.kitahama.core.AccountId;
import io.kitahama.margin.DailyMargins;
import io.kitahama.margin.Explanations;
import io.kitahama.platform.Paging;
import io.kitahama.web.Chart;
import io.kitahama.web.Form;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;

/** One account's margin night by night, and every step of any night's figure. */
@Controller
@RequestMapping(CustomersDesk.PATH + "/{account}/margin")
@Allowed({Who.REVIEW, Who.OPERATIONS, Who.RISK})
public class AccountMarginDesk {

    private static final Paging LAST_MONTH = new Paging(null, 22, false);

    private final AccountPages pages;
    private final DailyMargins nights;
    private final Explanations explanations;

    AccountMarginDesk(AccountPages pages, DailyMargins nights, Explanations explanations) {
        this.pages = pages;
        this.nights = nights;
        this.explanations = explanations;
    }

    public static String pathOf(AccountId account, LocalDate day) {
        return pathOf(account) + "/" + day;
    }

    @GetMapping
    OfficePage history(@PathVariable AccountId account, Form form) {
        List<DailyMargins.Night> recent = nights.history(account, LAST_MONTH).items().stream()
                .sorted(Comparator.comparing(AccountMarginDesk::dayOf))
                .toList();
        OfficePage page = pages.of(account).with(Links.buttons().to("explainNow", pathOf(account) + "/now"));
        if (recent.size() > 1) {
            page.with(Block.chart(chart(recent)));
        }
        return page.with(Listing.paged("margin", Filters.of(form), paging -> nights.history(account, paging))
                .column("tradingDay", night -> Cell.link(pathOf(account, dayOf(night)), dayOf(night)))
                .column("equity", night -> night.figures().equity())
                .column("risk", night -> night.figures().risk())
                .column("netOptionValue", night -> night.figures().netOptionValue())
                .column("maintenance", night -> night.figures().maintenance())
                .column("basic", night -> night.figures().basic())
                .column(
                        "status",
                        night -> night.figures().isBelowMaintenance()
                                ? Cell.badge(Words.of("belowMaintenance"), Tone.BAD)
                                : null));
    }

    @GetMapping("/now")
    OfficePage now(@PathVariable AccountId account) {
        return pages.of(account).with(Notes.unlessRefused(() -> Block.explaining(explanations.now(account))));
    }

    @GetMapping("/{day}")
    OfficePage on(@PathVariable AccountId account, @PathVariable LocalDate day) {
        OfficePage page = pages.of(account);
        nights.of(account, day)
                .map(DailyMargins.Night::figures)
                .ifPresent(figures -> page.with(Facts.titled("markOf", day)
                        .and("received", figures.received())
                        .and("unsettled", figures.unsettled())
                        .and("maintenance", figures.maintenance())
                        .and("aboveMaintenance", figures.equity().minus(figures.maintenance()))
                        .large()));
        return page.with(Block.explaining(explanations.on(account, day)));
    }

    private static Chart chart(List<DailyMargins.Night> recent) {
        return Chart.across(
                        Words.of("recentNights"),
                        Words.of("tradingDay"),
                        recent.stream().map(AccountMarginDesk::dayOf).toList())
                .line(
                        Words.of("equity"),
                        recent.stream().map(night -> night.figures().equity()).toList())
                .dashed(
                        Words.of("maintenance"),
                        recent.stream()
                                .map(night -> night.figures().maintenance())
                                .toList());
    }

    private static LocalDate dayOf(DailyMargins.Night night) {
        return night.basis().tradingDay();
    }

    private static String pathOf(AccountId account) {
        return CustomersDesk.pathOf(account) + "/margin";
    }
}
