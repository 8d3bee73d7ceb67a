package io.kitahama.portal.trading;

import io.kitahama.access.Actor;
import io.kitahama.access.Allowed;
import io.kitahama.access.Who;
import io.kitahama.core.Effect;
import io.kitahama.core.NotFound;
import io.kitahama.core.Price;
import io.kitahama.core.Series;
import io.kitahama.core.Side;
import io.kitahama.limits.PositionLimits;
import io.kitahama.margin.Commitment;
import io.kitahama.margin.Exposure;
import io.kitahama.margin.Margins;
import io.kitahama.margin.Payoffs;
import io.kitahama.margin.WhatIfs;
import io.kitahama.tabular.Typed;
import io.kitahama.web.Form;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotNull;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.util.UriComponentsBuilder;

/** Trying trades out. They live in the page's address, so a plan can be bookmarked and nothing is stored. */
@Controller
@Allowed(Who.CUSTOMER)
@RequiredArgsConstructor
class WhatIfPages {

    private static final String PAGE = "/portal/what-if";
    private static final String TRADE = "trade";
    private static final Pattern WRITTEN = Pattern.compile("([^~]+)~(BUY|SELL)~(OPEN|CLOSE)~([^~]+)~([^~]*)");

    /** A trade of the plan, and the address of the plan without it. */
    record Tried(Commitment trade, String without) {}

    /** The trades so far, as the address spells them. */
    record Plan(List<String> trade) {

        List<Commitment> trades() {
            return trade.stream().map(WhatIfPages::read).toList();
        }
    }

    record TradeForm(
            @NotNull Side side,
            @Nullable Effect effect,
            @NotNull Long quantity,
            @Nullable Price price) {

        Commitment toTrade(Series series) {
            return new Commitment(
                    TRADE, series, side, Objects.requireNonNullElse(effect, Effect.OPEN), quantity, price);
        }
    }

    private final WhatIfs whatIfs;
    private final Margins margins;
    private final Payoffs payoffs;
    private final PositionLimits limits;
    private final SeriesPicker picker;

    @GetMapping(PAGE)
    String plan(Actor.Customer customer, @Valid Plan plan, Form form, Model model) {
        List<Commitment> trades = plan.trades();
        List<Tried> tried = new ArrayList<>();
        for (int index = 0; index < trades.size(); index++) {
            List<Commitment> others = new ArrayList<>(trades);
            Commitment trade = others.remove(index);
            tried.add(new Tried(trade, address(others)));
        }
        picker.offer(model);
        model.addAttribute("tried", tried);
        model.addAttribute("written", plan.trade());
        model.addAttribute("sides", List.of(Side.values()));
        model.addAttribute("effects", List.of(Effect.values()));
        if (!trades.isEmpty()) {
            form.attempt(() -> addOutcome(margins.exposure(customer.account()), trades, model));
        }
        return "portal/what-if";
    }

    /** A trade that cannot be tried is refused here, and so never gets into the plan. */
    @GetMapping(PAGE + "/addition")
    String add(Actor.Customer customer, @Valid Plan plan, Form form, Model model) {
        return form.attempt(() -> {
                    List<Commitment> trades = new ArrayList<>(plan.trades());
                    Series series = picker.read(form);
                    trades.add(form.as(TradeForm.class).toTrade(series));
                    whatIfs.of(customer.account(), trades);
                    return "redirect:" + address(trades);
                })
                .orElseGet(() -> plan(customer, plan, form, model));
    }

    private Model addOutcome(Exposure before, List<Commitment> trades, Model model) {
        Exposure after = whatIfs.filled(before, trades);
        return model.addAttribute("outcome", whatIfs.of(before, trades))
                .addAttribute("payoffs", payoffs.of(after.lots()))
                .addAttribute("limits", limits.use(after));
    }

    private static Commitment read(String written) {
        Matcher parts = WRITTEN.matcher(written);
        if (!parts.matches()) {
            throw new NotFound();
        }
        return new Commitment(
                TRADE,
                Series.parse(parts.group(1)),
                Side.valueOf(parts.group(2)),
                Effect.valueOf(parts.group(3)),
                Typed.whole(parts.group(4)),
                parts.group(5).isEmpty() ? null : Typed.price(parts.group(5)));
    }

    private static String address(List<Commitment> trades) {
        UriComponentsBuilder address = UriComponentsBuilder.fromPath(PAGE);
        for (Commitment trade : trades) {
            address.queryParam(
                    TRADE,
                    String.join(
                            "~",
                            trade.series().toString(),
                            trade.side().name(),
                            trade.effect().name(),
                            Long.toString(trade.quantity()),
                            Objects.toString(trade.limit(), "")));
        }
        return address.build().encode().toUriString();
    }
}
