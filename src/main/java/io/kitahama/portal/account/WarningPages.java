package io.kitahama.portal.account;

import io.kitahama.access.Actor;
import io.kitahama.access.Allowed;
import io.kitahama.access.Who;
import io.kitahama.core.Message;
import io.kitahama.monitoring.WarningLevels;
import io.kitahama.web.Done;
import io.kitahama.web.Form;
import jakarta.validation.Valid;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.PostMapping;

/** The level at which a customer wants to be warned before a call. Its form is on the home page. */
@Controller
@Allowed(Who.CUSTOMER)
@RequiredArgsConstructor
class WarningPages {

    /** Left blank, it removes the level. */
    record LevelForm(@Nullable Long percent) {}

    private final WarningLevels levels;

    @PostMapping("/portal/warning-level")
    String set(Actor.Customer customer, @Valid LevelForm entered, Form form) {
        return form.once(() -> {
            Long percent = entered.percent();
            if (percent == null) {
                levels.clear(customer);
                return Done.at("/portal", Message.of("portal.warning.off"));
            }

            levels.set(customer, percent);
            return Done.at("/portal", Message.of("portal.warning.on", percent));
        });
    }
}
