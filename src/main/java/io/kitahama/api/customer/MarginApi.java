package io.kitahama.api.customer;

import io.kitahama.access.Actor;
import io.kitahama.access.Allowed;
import io.kitahama.access.Scope;
import io.kitahama.access.Who;
import io.kitahama.api.customer.CashApi.BuyingPowerView;
import io.kitahama.core.AccountId;
import io.kitahama.core.Effect;
import io.kitahama.core.Price;
import io.kitahama.core.Series;
import io.kitahama.core.Side;
import io.kitahama.limits.LimitUse;
import io.kitahama.limits.Measure;
import io.kitahama.limits.Measures;
import io.kitahama.limits.OpeningChecks;
import io.kitahama.limits.PositionLimits;
import io.kitahama.margin.BuyingPower;
import io.kitahama.margin.Commitment;
import io.kitahama.margin.DailyMargins;
import io.kitahama.margin.Explanations;
import io.kitahama.margin.MarginExplanation;
import io.kitahama.margin.Margins;
import io.kitahama.margin.WhatIfs;
import io.kitahama.market.RulesInForce;
import io.kitahama.platform.Page;
import io.kitahama.platform.Paging;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** Why a customer's margin is what it is, and what it would be. Nothing here changes anything. */
@RestController
@RequestMapping("/api/v1")
@Allowed(value = Who.CUSTOMER, scope = Scope.READ)
@RequiredArgsConstructor
class MarginApi {

    record PortfolioRequest(List<MarginExplanation.NetPosition> positions) {}

    record WhatIfRequest(List<WhatIfTrade> trades) {}

    record WhatIfTrade(
            Series series,
            Side side,
            @Nullable Effect effect,
            long quantity,
            @Nullable Price price) {

        Commitment commitment() {
            return new Commitment(
                    "what-if", series, side, Objects.requireNonNullElse(effect, Effect.OPEN), quantity, price);
        }
    }

    record WhatIfView(BuyingPowerView before, BuyingPowerView after, boolean raisesMargin) {}

    record LargestQuantity(long quantity) {}

    private final Margins margins;
    private final Explanations explanations;
    private final DailyMargins dailyMargins;
    private final WhatIfs whatIfs;
    private final OpeningChecks openingChecks;
    private final PositionLimits limits;
    private final Measures measures;
    private final RulesInForce rules;

    @GetMapping("/margin/explanation")
    MarginExplanation explain(Actor.Customer customer, @RequestParam(required = false) @Nullable LocalDate day) {
        return day == null ? explanations.now(customer.account()) : explanations.on(customer.account(), day);
    }

    @GetMapping("/margin/explanation/current")
    MarginExplanation explainAtCurrentPrices(Actor.Customer customer) {
        return explanations.atCurrentPrices(customer.account());
    }

    @PostMapping("/margin/explanation")
    MarginExplanation explainPortfolio(Actor.Customer customer, @RequestBody PortfolioRequest request) {
        return explanations.of(customer.account(), request.positions());
    }

    @GetMapping("/margin/nights")
    Page<DailyMargins.Night> nights(Actor.Customer customer, Paging paging) {
        return dailyMargins.history(customer.account(), paging);
    }

    @PostMapping("/margin/what-if")
    WhatIfView whatIf(Actor.Customer customer, @RequestBody WhatIfRequest request) {
        AccountId account = customer.account();
        WhatIfs.Outcome outcome = whatIfs.of(
                account, request.trades().stream().map(WhatIfTrade::commitment).toList());
        return new WhatIfView(view(account, outcome.before()), view(account, outcome.after()), outcome.raisesMargin());
    }

    @GetMapping("/margin/largest-quantity")
    LargestQuantity largestQuantity(
            Actor.Customer customer,
            @RequestParam String series,
            @RequestParam Side side,
            @RequestParam(required = false) @Nullable String price) {
        Price limit = price == null ? null : Price.of(price);
        return new LargestQuantity(
                openingChecks.largestQuantity(customer.account(), Series.parse(series), side, limit));
    }

    @GetMapping("/limits")
    Page<LimitUse> limits(Actor.Customer customer) {
        return Page.whole(limits.use(margins.exposure(customer.account())));
    }

    @GetMapping("/measures")
    @Allowed(Who.SIGNED_IN)
    Page<Measure> measures() {
        return Page.whole(measures.announced());
    }

    private BuyingPowerView view(AccountId account, BuyingPower power) {
        return BuyingPowerView.of(power, margins.withdrawable(account, power), rules.denomination());
    }
}
