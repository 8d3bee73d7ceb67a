package io.kitahama.backoffice.trading;

import io.kitahama.access.Actor;
import io.kitahama.access.Allowed;
import io.kitahama.access.Who;
import io.kitahama.backoffice.blocks.Action;
import io.kitahama.backoffice.blocks.Field;
import io.kitahama.backoffice.blocks.OfficePage;
import io.kitahama.backoffice.blocks.SecondPerson;
import io.kitahama.backoffice.shared.Options;
import io.kitahama.clearing.BlockTrade;
import io.kitahama.clearing.Charge;
import io.kitahama.clearing.ErrorCorrection;
import io.kitahama.clearing.PositionTransfer;
import io.kitahama.clearing.TakeUp;
import io.kitahama.core.AccountId;
import io.kitahama.core.Effect;
import io.kitahama.core.PositionSide;
import io.kitahama.core.Price;
import io.kitahama.core.Series;
import io.kitahama.core.Side;
import io.kitahama.market.RulesInForce;
import io.kitahama.web.Form;
import java.util.stream.Stream;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;

/** The forms for what is booked outside the order book. Each waits for a second person. */
@Controller
@RequestMapping(OffBookDesk.PATH)
@Allowed(Who.OPERATIONS)
class OffBookTickets {

    /** What every trade's ticket states, from the customer's side. */
    private record Terms(AccountId account, Series series, Side side, Effect effect, long quantity, Price price) {

        static Terms read(Form form) {
            return new Terms(
                    form.account("account"),
                    form.series("series"),
                    form.choice("side", Side.class),
                    form.choice("effect", Effect.class),
                    form.whole("quantity"),
                    form.price("price"));
        }

        static Field[] fieldsAnd(Field... more) {
            Stream<Field> terms = Stream.of(
                    Field.account(),
                    Field.series(),
                    Field.radios("side", Side.class),
                    Field.radios("effect", Effect.class),
                    Field.number("quantity"),
                    Field.number("price"));
            return Stream.concat(terms, Stream.of(more)).toArray(Field[]::new);
        }
    }

    private final Options options;
    private final RulesInForce rules;
    private final SecondPerson secondPerson;

    OffBookTickets(Options options, RulesInForce rules, SecondPerson secondPerson) {
        this.options = options;
        this.rules = rules;
        this.secondPerson = secondPerson;
    }

    @GetMapping("/block-trade")
    OfficePage blockTrade() {
        return ticket(
                "blockTrade",
                "/block-trade",
                Terms.fieldsAnd(
                        Field.dateTime("executedAt"),
                        Field.text("reference").labelled("exchangeReference"),
                        Field.text("counterparty").optional().hint("counterpartyHint"),
                        Field.list("counterEffect", Effect.class)));
    }

    @PostMapping("/block-trade")
    String blockTrade(Actor.Staff asker, Form form) {
        return secondPerson.ask(asker, form, () -> {
            Terms terms = Terms.read(form);
            BlockTrade.Counterparty other = form.optional("counterparty", form::account)
                    .map(account -> new BlockTrade.Counterparty(account, form.choice("counterEffect", Effect.class)))
                    .orElse(null);
            return new BlockTrade(
                    terms.account(),
                    terms.series(),
                    terms.side(),
                    terms.effect(),
                    terms.quantity(),
                    terms.price(),
                    form.instant("executedAt"),
                    form.text("reference"),
                    other);
        });
    }

    @GetMapping("/error-correction")
    OfficePage errorCorrection() {
        return ticket(
                "errorCorrection",
                "/error-correction",
                Terms.fieldsAnd(Field.text("reference").labelled("exchangeReference"), Field.reason()));
    }

    @PostMapping("/error-correction")
    String errorCorrection(Actor.Staff asker, Form form) {
        return secondPerson.ask(asker, form, () -> {
            Terms terms = Terms.read(form);
            return new ErrorCorrection(
                    terms.account(),
                    terms.series(),
                    terms.side(),
                    terms.effect(),
                    terms.quantity(),
                    terms.price(),
                    form.text("reference"),
                    form.text("reason"));
        });
    }

    @GetMapping("/take-up")
    OfficePage takeUp() {
        return ticket(
                "takeUp",
                "/take-up",
                Terms.fieldsAnd(
                        Field.date("tradingDay").initially(rules.tradingDay()),
                        options.firm(),
                        Field.text("reference")));
    }

    @PostMapping("/take-up")
    String takeUp(Actor.Staff asker, Form form) {
        return secondPerson.ask(asker, form, () -> {
            Terms terms = Terms.read(form);
            return new TakeUp(
                    terms.account(),
                    terms.series(),
                    terms.side(),
                    terms.effect(),
                    terms.quantity(),
                    terms.price(),
                    form.date("tradingDay"),
                    form.text("firm"),
                    form.text("reference"));
        });
    }

    @GetMapping("/transfer")
    OfficePage transfer() {
        return ticket(
                "positionTransfer",
                "/transfer",
                Field.account(),
                Field.series(),
                Field.radios("direction", PositionTransfer.Direction.class),
                Field.radios("side", PositionSide.class),
                Field.number("quantity"),
                options.firm(),
                Field.text("reference"));
    }

    @PostMapping("/transfer")
    String transfer(Actor.Staff asker, Form form) {
        return secondPerson.ask(
                asker,
                form,
                () -> new PositionTransfer(
                        form.account("account"),
                        form.choice("direction", PositionTransfer.Direction.class),
                        form.series("series"),
                        form.choice("side", PositionSide.class),
                        form.whole("quantity"),
                        form.text("firm"),
                        form.text("reference")));
    }

    @GetMapping("/charge")
    OfficePage charge() {
        return ticket("charge", "/charge", Field.account(), Field.number("amount"), Field.reason());
    }

    @PostMapping("/charge")
    String charge(Actor.Staff asker, Form form) {
        return secondPerson.ask(
                asker, form, () -> new Charge(form.account("account"), form.money("amount"), form.text("reason")));
    }

    private static OfficePage ticket(String word, String path, Field... fields) {
        return OffBookDesk.page()
                .with(Action.forApproval(word, OffBookDesk.PATH + path, fields).advising(word + "Advice"));
    }
}
