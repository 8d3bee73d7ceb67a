package io.kitahama.backoffice.customers;

import io.kitahama.access.Allowed;
import io.kitahama.access.Who;
import io.kitahama.accounts.Customers;
import io.kitahama.backoffice.blocks.Words;
import io.kitahama.backoffice.shared.DeskList;
import io.kitahama.core.AccountId;
import io.kitahama.margin.DailyMargins;
import io.kitahama.margin.Explanations;
import io.kitahama.platform.Paging;
import io.kitahama.web.Chart;
import io.kitahama.web.Form;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import lombok.RequiredArgsConstructor;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;

/** One account's margin night by night, and every step of any night's figure. */
@Controller
@RequestMapping(CustomersDesk.PATH + "/{account}/margin")
@Allowed({Who.REVIEW, Who.OPERATIONS, Who.RISK})
@RequiredArgsConstructor
class AccountMarginDesk {

    private static final Paging LAST_MONTH = new Paging(null, 22, false);

    private final Customers customers;
    private final DailyMargins nights;
    private final Explanations explanations;

    @GetMapping
    String history(@PathVariable AccountId account, Form form, Model model) {
        model.addAttribute("customer", customers.get(account));
        List<DailyMargins.Night> recent = nights.history(account, LAST_MONTH).items().stream()
                .sorted(Comparator.comparing(AccountMarginDesk::dayOf))
                .toList();
        if (recent.size() > 1) {
            model.addAttribute("recent", chart(recent));
        }
        var history = DeskList.paged("margin", form, paging -> nights.history(account, paging))
                .column("tradingDay", AccountMarginDesk::dayOf)
                .column("equity", night -> night.figures().equity())
                .column("risk", night -> night.figures().risk())
                .column("netOptionValue", night -> night.figures().netOptionValue())
                .column("maintenance", night -> night.figures().maintenance())
                .column("basic", night -> night.figures().basic())
                .column("status", night -> night.figures().isBelowMaintenance() ? Words.of("belowMaintenance") : null);
        model.addAttribute("nights", history);
        return "backoffice/customers/margin";
    }

    @GetMapping("/now")
    String now(@PathVariable AccountId account, Form form, Model model) {
        model.addAttribute("customer", customers.get(account));
        form.attempt(() -> explanations.now(account)).ifPresent(found -> model.addAttribute("explanation", found));
        return "backoffice/customers/explanation";
    }

    @GetMapping("/{day}")
    String on(@PathVariable AccountId account, @PathVariable LocalDate day, Model model) {
        model.addAttribute("customer", customers.get(account));
        nights.of(account, day).ifPresent(night -> model.addAttribute("night", night));
        model.addAttribute("explanation", explanations.on(account, day));
        return "backoffice/customers/explanation";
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
}
