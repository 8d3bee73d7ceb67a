package io.kitahama.backoffice.trading;

import io.kitahama.access.Actor;
import io.kitahama.access.Allowed;
import io.kitahama.access.Who;
import io.kitahama.backoffice.blocks.SecondPerson;
import io.kitahama.backoffice.shared.ReasonForm;
import io.kitahama.core.Price;
import io.kitahama.orders.HandEntries;
import io.kitahama.web.Form;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import java.time.Instant;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;

/** What staff enter on an order by hand. The forms are on the order's page. */
@Controller
@RequestMapping(OrdersDesk.PATH + "/{id}")
@Allowed(Who.OPERATIONS)
@RequiredArgsConstructor
class HandEntriesDesk {

    record FillForm(
            @NotNull Long quantity,
            @NotNull Price price,
            @NotNull Instant executedAt,
            String executionId,
            @NotBlank String reason) {}

    record RevisionForm(
            @NotBlank String executionId,
            @NotNull Long quantity,
            @Nullable Price price,
            @NotBlank String reason) {}

    private final HandEntries byHand;

    @PostMapping("/fills")
    String askToBook(Actor.Staff staff, @PathVariable long id, @Valid FillForm entered, Form form) {
        return form.once(() -> SecondPerson.asked(byHand.bookFill(
                staff,
                id,
                entered.quantity(),
                entered.price(),
                entered.executedAt(),
                entered.executionId(),
                entered.reason())));
    }

    @PostMapping("/fill-revisions")
    String askToRevise(Actor.Staff staff, @PathVariable long id, @Valid RevisionForm entered, Form form) {
        return form.once(() -> SecondPerson.asked(byHand.reviseFill(
                staff, id, entered.executionId(), entered.quantity(), entered.price(), entered.reason())));
    }

    @PostMapping("/end")
    String askToEnd(Actor.Staff staff, @PathVariable long id, @Valid ReasonForm entered, Form form) {
        return form.once(() -> SecondPerson.asked(byHand.end(staff, id, entered.reason())));
    }
}
