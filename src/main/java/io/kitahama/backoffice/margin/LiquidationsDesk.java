package io.kitahama.backoffice.margin;

import io.kitahama.access.Actor;
import io.kitahama.access.Allowed;
import io.kitahama.access.Who;
import io.kitahama.backoffice.blocks.Action;
import io.kitahama.backoffice.blocks.Cell;
import io.kitahama.backoffice.blocks.Facts;
import io.kitahama.backoffice.blocks.Field;
import io.kitahama.backoffice.blocks.Filters;
import io.kitahama.backoffice.blocks.Listing;
import io.kitahama.backoffice.blocks.OfficePage;
import io.kitahama.backoffice.blocks.SecondPerson;
import io.kitahama.backoffice.blocks.Words;
import io.kitahama.core.AccountId;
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
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;

/** Forced liquidations (強制決済), what holds them up, and their pauses for one account or the whole firm. */
@Controller
@RequestMapping(LiquidationsDesk.PATH)
@Allowed(Who.RISK)
public class LiquidationsDesk {

    public static final String PATH = "/backoffice/liquidations";

    private final Liquidations liquidations;
    private final LiquidationPauses pauses;
    private final SecondPerson secondPerson;
    private final Prospects prospects;
    private final NamedPrices namedPrices;

    LiquidationsDesk(
            Liquidations liquidations,
            LiquidationPauses pauses,
            SecondPerson secondPerson,
            Prospects prospects,
            NamedPrices namedPrices) {
        this.liquidations = liquidations;
        this.pauses = pauses;
        this.secondPerson = secondPerson;
        this.prospects = prospects;
        this.namedPrices = namedPrices;
    }

    @GetMapping
    @Allowed(Who.STAFF)
    OfficePage list(Form form) {
        Filters by = Filters.of(form);
        Liquidation.Status status = by.choice("status", Liquidation.Status.class);
        AccountId account = by.account();
        return OfficePage.titled("liquidations")
                .withRows(Listing.of("leftToStaff", liquidations.stuck())
                        .column("series", Liquidations.Stuck::series)
                        .column("side", Liquidations.Stuck::side)
                        .column("accounts", Liquidations.Stuck::accounts)
                        .action(
                                stuck -> true,
                                stuck -> Action.forApproval(
                                        "namePriceForAll",
                                        pricePath("", stuck.series(), stuck.side()),
                                        Field.number("price"),
                                        Field.reason())))
                .withRows(Listing.of("namedPrices", namedPrices.today())
                        .column("series", NamedPrices.NamedPrice::series)
                        .column("side", NamedPrices.NamedPrice::side)
                        .column("price", NamedPrices.NamedPrice::price)
                        .column("account", named -> named.account() == null ? Words.of("allAccounts") : named.account())
                        .prose("reason", NamedPrices.NamedPrice::reason))
                .withRows(Listing.of("pauses", pauses.inForce())
                        .column("account", pause -> pause.account() == null ? Words.of("allAccounts") : pause.account())
                        .column("since", LiquidationPauses.InForce::since)
                        .prose("reason", LiquidationPauses.InForce::reason)
                        .action(pause -> true, LiquidationsDesk::resuming))
                .with(Action.forApproval(
                                "pause",
                                PATH + "/pause",
                                Field.account().optional().hint("allAccountsHint"),
                                Field.reason())
                        .folded())
                .with(Action.forApproval("liquidateEarly", PATH, Field.account(), Field.reason())
                        .dangerous()
                        .folded())
                .with(Listing.paged("liquidations", by, paging -> liquidations.list(status, account, paging))
                        .column("startedAt", one -> Cell.link(PATH + "/" + one.id(), one.startedAt()))
                        .column("account", Liquidation::account)
                        .column("cause", LiquidationsDesk::cause)
                        .column("status", Liquidation::status)
                        .column("attempts", Liquidation::attempts)
                        .prose("obstacle", Liquidation::obstacle)
                        .column("retryAt", Liquidation::retryAt)
                        .column("endedAt", Liquidation::endedAt)
                        .column("headroom", Liquidation::headroom));
    }

    @GetMapping("/{id}")
    @Allowed(Who.STAFF)
    OfficePage one(@PathVariable long id) {
        Liquidation liquidation = liquidations.get(id);
        return OfficePage.titled("liquidationOf", liquidation.account().toString())
                .with(Facts.titled("liquidation")
                        .and("account", liquidation.account())
                        .and("cause", cause(liquidation))
                        .and("status", liquidation.status())
                        .and("startedAt", liquidation.startedAt())
                        .and("headroomAtStart", liquidation.headroom())
                        .and("attempts", liquidation.attempts())
                        .and("obstacle", liquidation.obstacle())
                        .and("retryAt", liquidation.retryAt())
                        .and("endedAt", liquidation.endedAt()))
                .withRows(Listing.of("stillToClose", prospects.of(id))
                        .column("series", Prospect::series)
                        .column("side", Prospect::side)
                        .column("quantity", Prospect::quantity)
                        .column("currentPrice", Prospect::current)
                        .column("bestQuote", Prospect::best)
                        .column("forcedLimit", Prospect::limit)
                        .prose("obstacle", Prospect::obstacle)
                        .action(
                                position -> true,
                                position -> Action.of(
                                        "namePrice",
                                        pricePath("/" + id, position.series(), position.side()),
                                        Field.number("price"),
                                        Field.reason())))
                .withIf(
                        liquidation.status() == Liquidation.Status.RUNNING
                                && liquidation.cause() != Liquidation.Cause.CALL,
                        Action.forApproval("stopLiquidation", PATH + "/" + id + "/stop", Field.reason())
                                .folded());
    }

    @PostMapping
    String liquidateEarly(Actor.Staff asker, Form form) {
        return secondPerson.ask(
                asker, form, () -> new EarlyLiquidations.Decision(form.account("account"), form.text("reason")));
    }

    @PostMapping("/{id}/stop")
    String stop(Actor.Staff asker, @PathVariable long id, Form form) {
        return secondPerson.ask(asker, form, () -> new LiquidationStops.Stop(id, form.text("reason")));
    }

    @PostMapping("/prices/{side}/{series}")
    String namePriceForAll(Actor.Staff asker, @PathVariable Side side, @PathVariable Series series, Form form) {
        return secondPerson.ask(
                asker,
                form,
                () -> new NamedPrices.NamedPrice(series, side, form.price("price"), null, form.text("reason")));
    }

    @PostMapping("/{id}/prices/{side}/{series}")
    String namePrice(
            Actor.Staff staff, @PathVariable long id, @PathVariable Side side, @PathVariable Series series, Form form) {
        return form.once(() -> {
            AccountId account = liquidations.get(id).account();
            namedPrices.nameForOne(
                    staff, new NamedPrices.NamedPrice(series, side, form.price("price"), account, form.text("reason")));
            return Done.at(PATH + "/" + id, Words.of("saved"));
        });
    }

    @PostMapping("/pause")
    String pause(Actor.Staff asker, Form form) {
        return secondPerson.ask(
                asker,
                form,
                () -> new LiquidationPauses.Pause(
                        form.optional("account", form::account).orElse(null), true, form.text("reason")));
    }

    @PostMapping({"/resume", "/resume/{account}"})
    String resume(Actor.Staff asker, @PathVariable(required = false) @Nullable AccountId account, Form form) {
        return secondPerson.ask(asker, form, () -> new LiquidationPauses.Pause(account, false, form.text("reason")));
    }

    private static Action resuming(LiquidationPauses.InForce pause) {
        String whose = pause.account() == null ? "" : "/" + pause.account();
        return Action.forApproval("resume", PATH + "/resume" + whose, Field.reason());
    }

    private static Cell cause(Liquidation liquidation) {
        return liquidation.cause() == Liquidation.Cause.CALL
                ? Cell.link(CallsDesk.PATH + "/" + liquidation.callId(), Words.of("call"))
                : Cell.of(liquidation.cause());
    }

    private static String pricePath(String liquidation, Series series, Side side) {
        return PATH + liquidation + "/prices/" + side + "/" + series;
    }
}
