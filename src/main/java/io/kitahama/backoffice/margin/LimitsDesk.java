package io.kitahama.backoffice.margin;

import io.kitahama.access.Actor;
import io.kitahama.access.Allowed;
import io.kitahama.access.Who;
import io.kitahama.backoffice.blocks.SecondPerson;
import io.kitahama.backoffice.shared.DeskList;
import io.kitahama.backoffice.shared.Options;
import io.kitahama.core.AccountId;
import io.kitahama.core.Message;
import io.kitahama.limits.AccountLimit;
import io.kitahama.limits.LimitBreaches;
import io.kitahama.platform.Page;
import io.kitahama.platform.Paging;
import io.kitahama.web.Form;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;

/** One account's own position limit (建玉上限), and the limits that were found exceeded at a mark. */
@Controller
@RequestMapping(LimitsDesk.PATH)
@Allowed(Who.RISK)
@RequiredArgsConstructor
class LimitsDesk {

    static final String PATH = "/backoffice/limits";

    record LimitForm(
            @NotNull AccountId account,
            @NotBlank String group,
            @Nullable Long limit,
            @NotBlank String reason) {

        AccountLimit toLimit() {
            return new AccountLimit(account, group, limit, reason);
        }
    }

    record BreachRow(LimitBreaches.Breach breach, Message group) {}

    private final LimitBreaches breaches;
    private final Options options;
    private final SecondPerson secondPerson;

    @GetMapping
    String list(Form form, Model model) {
        model.addAttribute("limitGroups", options.limitGroups());
        model.addAttribute(
                "breaches",
                DeskList.paged("limit-breaches", form, this::rows)
                        .column("tradingDay", row -> row.breach().tradingDay())
                        .column("account", row -> row.breach().account())
                        .column("group", BreachRow::group)
                        .column("side", row -> row.breach().side())
                        .column("used", row -> row.breach().held())
                        .column("limit", row -> row.breach().limit()));
        return "backoffice/margin/limits";
    }

    @PostMapping
    String set(Actor.Staff asker, @Valid LimitForm entered, Form form) {
        return secondPerson.ask(asker, form, entered::toLimit);
    }

    private Page<BreachRow> rows(Paging paging) {
        return breaches.list(paging).map(breach -> new BreachRow(breach, options.limitGroupName(breach.group())));
    }
}
