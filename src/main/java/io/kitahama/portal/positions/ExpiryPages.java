package io.kitahama.portal.positions;

import io.kitahama.access.Actor;
import io.kitahama.access.Allowed;
import io.kitahama.access.Who;
import io.kitahama.core.AccountRange;
import io.kitahama.core.Effect;
import io.kitahama.core.Message;
import io.kitahama.core.Series;
import io.kitahama.expiry.ExerciseAction;
import io.kitahama.expiry.ExerciseRequest;
import io.kitahama.expiry.Exercises;
import io.kitahama.expiry.ExpiryCalendar;
import io.kitahama.platform.Paging;
import io.kitahama.web.Done;
import io.kitahama.web.Form;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotNull;
import java.util.TreeMap;
import java.util.stream.Collectors;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;

/** The expiry calendar, and instructions to exercise or decline. */
@Controller
@Allowed(Who.CUSTOMER)
@RequiredArgsConstructor
class ExpiryPages {

    private static final String PAGE = "/portal/expiries";

    record InstructionForm(
            @NotNull Series series,
            @NotNull ExerciseAction action,
            @Nullable Long quantity,
            boolean closes) {

        ExerciseRequest toRequest() {
            return new ExerciseRequest(series, action, quantity, closes ? Effect.CLOSE : null);
        }
    }

    private final ExpiryCalendar calendar;
    private final Exercises exercises;

    @GetMapping(PAGE)
    String calendar(Actor.Customer customer, Paging paging, Model model) {
        model.addAttribute(
                "days",
                calendar.of(customer.account()).stream()
                        .collect(Collectors.groupingBy(
                                ExpiryCalendar.Ending::expiryDay, TreeMap::new, Collectors.toList())));
        model.addAttribute("instructions", exercises.list(AccountRange.of(customer.account()), paging));
        return "portal/expiries";
    }

    @PostMapping("/portal/exercises")
    String instruct(Actor.Customer customer, @Valid InstructionForm entered, Form form) {
        return form.once(() -> {
            exercises.instruct(customer, entered.toRequest());
            return Done.at(PAGE, Message.of("portal.expiries.given"));
        });
    }

    @PostMapping("/portal/exercises/{id}/withdrawal")
    String withdraw(Actor.Customer customer, @PathVariable long id, Form form) {
        return form.once(() -> {
            exercises.withdraw(customer, id);
            return Done.at(PAGE, Message.of("portal.expiries.withdrawn"));
        });
    }
}
