package io.kitahama.backoffice.trading;

import io.kitahama.access.Actor;
import io.kitahama.access.Allowed;
import io.kitahama.access.Who;
import io.kitahama.backoffice.blocks.SecondPerson;
import io.kitahama.backoffice.shared.Options;
import io.kitahama.clearing.BlockTrade;
import io.kitahama.clearing.Charge;
import io.kitahama.clearing.ErrorCorrection;
import io.kitahama.clearing.PositionTransfer;
import io.kitahama.clearing.TakeUp;
import io.kitahama.core.AccountId;
import io.kitahama.core.Effect;
import io.kitahama.core.Money;
import io.kitahama.core.PositionSide;
import io.kitahama.core.Price;
import io.kitahama.core.Series;
import io.kitahama.core.Side;
import io.kitahama.market.RulesInForce;
import io.kitahama.web.Form;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import java.time.Instant;
import java.time.LocalDate;
import lombok.RequiredArgsConstructor;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;

/** The forms for what is booked outside the order book. Each waits for a second person. */
@Controller
@RequestMapping(OffBookDesk.PATH)
@Allowed(Who.OPERATIONS)
@RequiredArgsConstructor
class OffBookTickets {

    /** What every trade's ticket states, from the customer's side. */
    record TradeForm(
            @NotNull AccountId account,
            @NotNull Series series,
            @NotNull Side side,
            @NotNull Effect effect,
            @NotNull Long quantity,
            @NotNull Price price) {}

    record BlockTradeForm(
            @NotNull Instant executedAt, @NotBlank String reference) {}

    /** Read only if another customer of the firm is on the other side of a block trade. */
    record CounterpartyForm(
            @NotNull AccountId counterparty, @NotNull Effect counterEffect) {

        BlockTrade.Counterparty toCounterparty() {
            return new BlockTrade.Counterparty(counterparty, counterEffect);
        }
    }

    record CorrectionForm(
            @NotBlank String reference, @NotBlank String reason) {}

    record TakeUpForm(
            @NotNull LocalDate tradingDay,
            @NotBlank String firm,
            @NotBlank String reference) {}

    record TransferForm(
            @NotNull AccountId account,
            @NotNull Series series,
            @NotNull PositionTransfer.Direction direction,
            @NotNull PositionSide side,
            @NotNull Long quantity,
            @NotBlank String firm,
            @NotBlank String reference) {}

    record ChargeForm(
            @NotNull AccountId account,
            @NotNull Money amount,
            @NotBlank String reason) {}

    private final Options options;
    private final RulesInForce rules;
    private final SecondPerson secondPerson;

    @GetMapping("/block-trade")
    String blockTrade(Model model) {
        addTradeOptions(model);
        return "backoffice/trading/block-trade";
    }

    @PostMapping("/block-trade")
    String blockTrade(Actor.Staff asker, @Valid TradeForm trade, @Valid BlockTradeForm entered, Form form) {
        return secondPerson.ask(asker, form, () -> {
            BlockTrade.Counterparty other =
                    form.has("counterparty") ? form.as(CounterpartyForm.class).toCounterparty() : null;
            return new BlockTrade(
                    trade.account(),
                    trade.series(),
                    trade.side(),
                    trade.effect(),
                    trade.quantity(),
                    trade.price(),
                    entered.executedAt(),
                    entered.reference(),
                    other);
        });
    }

    @GetMapping("/error-correction")
    String errorCorrection(Model model) {
        addTradeOptions(model);
        return "backoffice/trading/error-correction";
    }

    @PostMapping("/error-correction")
    String errorCorrection(Actor.Staff asker, @Valid TradeForm trade, @Valid CorrectionForm entered, Form form) {
        return secondPerson.ask(
                asker,
                form,
                () -> new ErrorCorrection(
                        trade.account(),
                        trade.series(),
                        trade.side(),
                        trade.effect(),
                        trade.quantity(),
                        trade.price(),
                        entered.reference(),
                        entered.reason()));
    }

    @GetMapping("/take-up")
    String takeUp(Model model) {
        addTradeOptions(model);
        model.addAttribute("tradingDay", rules.tradingDay());
        model.addAttribute("firms", options.firms());
        return "backoffice/trading/take-up";
    }

    @PostMapping("/take-up")
    String takeUp(Actor.Staff asker, @Valid TradeForm trade, @Valid TakeUpForm entered, Form form) {
        return secondPerson.ask(
                asker,
                form,
                () -> new TakeUp(
                        trade.account(),
                        trade.series(),
                        trade.side(),
                        trade.effect(),
                        trade.quantity(),
                        trade.price(),
                        entered.tradingDay(),
                        entered.firm(),
                        entered.reference()));
    }

    @GetMapping("/transfer")
    String transfer(Model model) {
        model.addAttribute("directions", PositionTransfer.Direction.values());
        model.addAttribute("sides", PositionSide.values());
        model.addAttribute("firms", options.firms());
        return "backoffice/trading/transfer";
    }

    @PostMapping("/transfer")
    String transfer(Actor.Staff asker, @Valid TransferForm entered, Form form) {
        return secondPerson.ask(
                asker,
                form,
                () -> new PositionTransfer(
                        entered.account(),
                        entered.direction(),
                        entered.series(),
                        entered.side(),
                        entered.quantity(),
                        entered.firm(),
                        entered.reference()));
    }

    @GetMapping("/charge")
    String charge() {
        return "backoffice/trading/charge";
    }

    @PostMapping("/charge")
    String charge(Actor.Staff asker, @Valid ChargeForm entered, Form form) {
        return secondPerson.ask(asker, form, () -> new Charge(entered.account(), entered.amount(), entered.reason()));
    }

    private static void addTradeOptions(Model model) {
        model.addAttribute("sides", Side.values());
        model.addAttribute("effects", Effect.values());
    }
}
