package io.kitahama.portal.account;

import io.kitahama.access.Actor;
import io.kitahama.access.Allowed;
import io.kitahama.access.Who;
import io.kitahama.core.Message;
import io.kitahama.liquidation.LossCutLines;
import io.kitahama.web.Done;
import io.kitahama.web.Form;
import jakarta.validation.Valid;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.PostMapping;

/** A customer's own loss-cut line. Its form is on the home page. */
@Controller
@Allowed(Who.CUSTOMER)
@RequiredArgsConstructor
class LossCutPages {

    /** Left blank, it removes the line. */
    record LineForm(@Nullable Long line) {}

    private final LossCutLines lines;

    @PostMapping("/portal/loss-cut")
    String set(Actor.Customer customer, @Valid LineForm entered, Form form) {
        return form.once(() -> {
            Long percent = entered.line();
            if (percent == null) {
                lines.clear(customer);
                return Done.at("/portal", Message.of("portal.lossCut.removed"));
            }

            lines.set(customer, percent);
            return Done.at("/portal", Message.of("portal.lossCut.saved", percent));
        });
    }
}
