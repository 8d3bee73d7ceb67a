package io.kitahama.portal;

import io.kitahama.access.Actor;
import io.kitahama.access.Allowed;
import io.kitahama.access.Who;
import io.kitahama.core.Message;
import io.kitahama.liquidation.LossCutLines;
import io.kitahama.web.Done;
import io.kitahama.web.Form;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.PostMapping;

/** A customer's own loss-cut line. Its form is on the home page. */
@Controller
@Allowed(Who.CUSTOMER)
class LossCutPages {

    private final LossCutLines lines;

    LossCutPages(LossCutLines lines) {
        this.lines = lines;
    }

    @PostMapping("/portal/loss-cut")
    String set(Actor.Customer customer, Form form) {
        return form.once(() -> {
            if (!form.has("line")) {
                lines.clear(customer);
                return Done.at("/portal", Message.of("portal.lossCut.removed"));
            }
            long percent = form.whole("line");
            lines.set(customer, percent);
            return Done.at("/portal", Message.of("portal.lossCut.saved", percent));
        });
    }
}
