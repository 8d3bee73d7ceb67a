package io.kitahama.portal.account;

import io.kitahama.access.Actor;
import io.kitahama.access.Allowed;
import io.kitahama.access.Who;
import io.kitahama.accounts.Accounts;
import io.kitahama.accounts.Applications;
import io.kitahama.accounts.Standing;
import io.kitahama.core.AccountId;
import io.kitahama.limits.Measures;
import io.kitahama.liquidation.LossCutLines;
import io.kitahama.margin.Exposure;
import io.kitahama.margin.Gains;
import io.kitahama.margin.Margins;
import io.kitahama.margin.Payoffs;
import io.kitahama.market.FeedWatch;
import io.kitahama.market.RulesInForce;
import io.kitahama.monitoring.CallDistances;
import io.kitahama.monitoring.WarningLevels;
import io.kitahama.notices.Notices;
import io.kitahama.platform.Paging;
import io.kitahama.web.Form;
import lombok.RequiredArgsConstructor;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;

/** The account at a glance, and the exchange's measures. */
@Controller
@Allowed(Who.CUSTOMER)
@RequiredArgsConstructor
class HomePages {

    private static final Paging LATEST = new Paging(null, 4, false);

    private final Accounts accounts;
    private final Applications applications;
    private final Dues dues;
    private final Margins margins;
    private final Gains gains;
    private final Payoffs payoffs;
    private final Measures measures;
    private final Notices notices;
    private final CallDistances distances;
    private final WarningLevels warnings;
    private final FeedWatch feed;
    private final RulesInForce rules;
    private final LossCutLines lossCutLines;

    @GetMapping("/portal")
    String home(Actor.Customer customer, Form form, Model model) {
        AccountId account = customer.account();
        Standing standing = accounts.standing(account);
        model.addAttribute("standing", standing);
        model.addAttribute("owed", dues.of(account));
        model.addAttribute("notices", notices.list(account, LATEST).items());
        if (!standing.isOpen()) {
            model.addAttribute("applications", applications.of(account));
            return "portal/welcome";
        }
        Exposure exposure = margins.exposure(account);
        form.attempt(() -> margins.buyingPower(exposure)).ifPresent(power -> {
            model.addAttribute("power", power);
            model.addAttribute("heldBecause", power.reasonsForHolds(rules.denomination()));
            model.addAttribute("withdrawable", margins.withdrawable(account, power));
        });
        if (!exposure.lots().isEmpty()) {
            model.addAttribute("feedSilent", feed.isSilent());
            form.attempt(() -> distances.of(account)).ifPresent(distance -> model.addAttribute("distance", distance));
            warnings.of(account).ifPresent(percent -> model.addAttribute("warningLevel", percent));
        }
        model.addAttribute("lossCut", lossCutLines.of(account));
        model.addAttribute("holdings", gains.of(account));
        model.addAttribute("payoffs", payoffs.of(exposure.lots()));
        model.addAttribute("measures", measures.announced());
        return "portal/home";
    }

    @GetMapping("/portal/measures")
    String measures(Model model) {
        model.addAttribute("measures", measures.announced());
        return "portal/measures";
    }
}
