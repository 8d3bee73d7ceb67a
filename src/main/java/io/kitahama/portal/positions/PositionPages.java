package io.kitahama.portal.positions;

import io.kitahama.access.Actor;
import io.kitahama.access.Allowed;
import io.kitahama.access.Who;
import io.kitahama.core.AccountId;
import io.kitahama.limits.PositionLimits;
import io.kitahama.margin.DailyMargins;
import io.kitahama.margin.Explanations;
import io.kitahama.margin.Exposure;
import io.kitahama.margin.Gains;
import io.kitahama.margin.Margins;
import io.kitahama.margin.Payoffs;
import io.kitahama.platform.Paging;
import io.kitahama.positions.TradeHistory;
import io.kitahama.web.Form;
import java.time.LocalDate;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;

/** Positions, the trades that made them, and why they need the margin that they do. */
@Controller
@Allowed(Who.CUSTOMER)
@RequiredArgsConstructor
class PositionPages {

    private static final int NIGHTS_SHOWN = 20;

    /** Without a day, the margin as it is now. */
    record MarginQuery(@Nullable LocalDate day) {}

    private final Gains gains;
    private final Payoffs payoffs;
    private final Margins margins;
    private final PositionLimits limits;
    private final Explanations explanations;
    private final DailyMargins nights;
    private final TradeHistory trades;

    @GetMapping("/portal/positions")
    String positions(Actor.Customer customer, Form form, Model model) {
        Exposure exposure = margins.exposure(customer.account());
        model.addAttribute("holdings", gains.of(customer.account()));
        model.addAttribute("payoffs", payoffs.of(exposure.lots()));
        model.addAttribute("limits", limits.use(exposure));
        form.attempt(() -> explanations.now(customer.account())).ifPresent(now -> model.addAttribute("explained", now));
        return "portal/positions";
    }

    @GetMapping("/portal/margin")
    String margin(Actor.Customer customer, Form form, Paging paging, Model model) {
        AccountId account = customer.account();
        form.attempt(() -> {
                    LocalDate day = form.as(MarginQuery.class).day();
                    model.addAttribute("day", day);
                    return day == null ? explanations.now(account) : explanations.on(account, day);
                })
                .ifPresent(explained -> model.addAttribute("explained", explained));
        model.addAttribute("nights", nights.history(account, new Paging(paging.cursor(), NIGHTS_SHOWN, false)));
        return "portal/margin";
    }

    @GetMapping("/portal/margin/current")
    String marginAtCurrentPrices(Actor.Customer customer, Form form, Model model) {
        form.attempt(() -> explanations.atCurrentPrices(customer.account()))
                .ifPresent(explained -> model.addAttribute("explained", explained));
        model.addAttribute("current", true);
        return "portal/margin";
    }

    @GetMapping("/portal/trades")
    String trades(Actor.Customer customer, Paging paging, Model model) {
        model.addAttribute("trades", trades.of(customer.account(), paging));
        return "portal/trades";
    }
}
