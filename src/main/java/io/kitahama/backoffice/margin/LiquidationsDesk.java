package io.kitahama.backoffice.margin;

import io.kitahama.access.Actor;
import io.kitahama.access.Allowed;
import io.kitahama.access.Who;
import io.kitahama.backoffice.blocks.SecondPerson;
import io.kitahama.backoffice.blocks.Words;
import io.kitahama.backoffice.shared.DeskList;
import io.kitahama.backoffice.shared.ReasonForm;
import io.kitahama.core.AccountId;
import io.kitahama.core.Price;
import io.kitahama.core.Series;
import io.kitahama.core.Side;
import io.kitahama.liquidation.EarlyLiquidations;
import io.kitahama.liquidation.Liquidation;
import io.kitahama.liquidation.LiquidationPauses;
import io.kitahama.liquidation.LiquidationStops;
import io.kitahama.liquidation.Liquidations;
import io.kitahama.liquidation.NamedPrices;
import io.kitahama.liquidation.Prospect;
import io.kitahama.liquidation.Prospects;
import io.kitahama.web.Done;
import io.kitahama.web.Form;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;

/** Forced liquidations (強制決済), what holds them up, and their pauses for one account or the whole firm. */
@Controller
@RequestMapping(LiquidationsDesk.PATH)
@Allowed(Who.RISK)
@RequiredArgsConstructor
class LiquidationsDesk {

    static final String PATH = "/backoffice/liquidations";

    record Filter(
            Liquidation.@Nullable Status status, @Nullable AccountId account) {}

    record EarlyForm(@NotNull AccountId account, @NotBlank String reason) {}

    /** Without an account, the whole firm is paused. */
    record PauseForm(@Nullable AccountId account, @NotBlank String reason) {}

    record PriceForm(@NotNull Price price, @NotBlank String reason) {}

    private final Liquidations liquidations;
    private final LiquidationPauses pauses;
    private final SecondPerson secondPerson;
    private final Prospects prospects;
    private final NamedPrices namedPrices;

    @GetMapping
    @Allowed(Who.STAFF)
    String list(Form form, Model model) {
        var stuck = DeskList.unlessEmpty("leftToStaff", liquidations.stuck())
                .column("series", Liquidations.Stuck::series)
                .column("side", Liquidations.Stuck::side)
                .column("accounts", Liquidations.Stuck::accounts);
        var prices = DeskList.unlessEmpty("namedPrices", namedPrices.today())
                .column("series", NamedPrices.NamedPrice::series)
                .column("side", NamedPrices.NamedPrice::side)
                .column("price", NamedPrices.NamedPrice::price)
                .column("account", named -> accountOrAll(named.account()))
                .column("reason", NamedPrices.NamedPrice::reason);
        var inForce = DeskList.unlessEmpty("pauses", pauses.inForce())
                .column("account", pause -> accountOrAll(pause.account()))
                .column("since", LiquidationPauses.InForce::since)
                .column("reason", LiquidationPauses.InForce::reason);
        model.addAttribute("leftToStaff", stuck);
        model.addAttribute("namedPrices", prices);
        model.addAttribute("pauses", inForce);
        model.addAttribute("liquidations", find(form));
        model.addAttribute("statuses", Liquidation.Status.values());
        return "backoffice/margin/liquidations";
    }

    @GetMapping("/{id}")
    @Allowed(Who.STAFF)
    String one(@PathVariable long id, Model model) {
        model.addAttribute("liquidation", liquidations.get(id));
        var stillToClose = DeskList.unlessEmpty("stillToClose", prospects.of(id))
                .column("series", Prospect::series)
                .column("side", Prospect::side)
                .column("quantity", Prospect::quantity)
                .column("currentPrice", Prospect::current)
                .column("bestQuote", Prospect::best)
                .column("forcedLimit", Prospect::limit)
                .column("obstacle", Prospect::obstacle);
        model.addAttribute("stillToClose", stillToClose);
        return "backoffice/margin/liquidation";
    }

    @PostMapping
    String liquidateEarly(Actor.Staff asker, @Valid EarlyForm entered, Form form) {
        return secondPerson.ask(asker, form, () -> new EarlyLiquidations.Decision(entered.account(), entered.reason()));
    }

    @PostMapping("/{id}/stop")
    String stop(Actor.Staff asker, @PathVariable long id, @Valid ReasonForm entered, Form form) {
        return secondPerson.ask(asker, form, () -> new LiquidationStops.Stop(id, entered.reason()));
    }

    @PostMapping("/prices/{side}/{series}")
    String namePriceForAll(
            Actor.Staff asker,
            @PathVariable Side side,
            @PathVariable Series series,
            @Valid PriceForm entered,
            Form form) {
        return secondPerson.ask(
                asker, form, () -> new NamedPrices.NamedPrice(series, side, entered.price(), null, entered.reason()));
    }

    @PostMapping("/{id}/prices/{side}/{series}")
    String namePrice(
            Actor.Staff staff,
            @PathVariable long id,
            @PathVariable Side side,
            @PathVariable Series series,
            @Valid PriceForm entered,
            Form form) {
        return form.once(() -> {
            AccountId account = liquidations.get(id).account();
            namedPrices.nameForOne(
                    staff, new NamedPrices.NamedPrice(series, side, entered.price(), account, entered.reason()));
            return Done.at(PATH + "/" + id, Words.of("saved"));
        });
    }

    @PostMapping("/pause")
    String pause(Actor.Staff asker, @Valid PauseForm entered, Form form) {
        return secondPerson.ask(
                asker, form, () -> new LiquidationPauses.Pause(entered.account(), true, entered.reason()));
    }

    @PostMapping({"/resume", "/resume/{account}"})
    String resume(
            Actor.Staff asker,
            @PathVariable(required = false) @Nullable AccountId account,
            @Valid ReasonForm entered,
            Form form) {
        return secondPerson.ask(asker, form, () -> new LiquidationPauses.Pause(account, false, entered.reason()));
    }

    private DeskList<Liquidation> find(Form form) {
        var found = DeskList.paged("liquidations", form, paging -> {
            Filter filter = form.as(Filter.class);
            return liquidations.list(filter.status(), filter.account(), paging);
        });
        return found.column("startedAt", Liquidation::startedAt)
                .column("account", Liquidation::account)
                .column("cause", one -> one.cause() == Liquidation.Cause.CALL ? Words.of("call") : one.cause())
                .column("status", Liquidation::status)
                .column("attempts", Liquidation::attempts)
                .column("obstacle", Liquidation::obstacle)
                .column("retryAt", Liquidation::retryAt)
                .column("endedAt", Liquidation::endedAt)
                .column("headroom", Liquidation::headroom);
    }

    private static Object accountOrAll(@Nullable AccountId account) {
        return account == null ? Words.of("allAccounts") : account;
    }
}
