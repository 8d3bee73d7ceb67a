package io.kitahama.api.customer;

import io.kitahama.access.Actor;
import io.kitahama.access.Allowed;
import io.kitahama.access.Scope;
import io.kitahama.access.Who;
import io.kitahama.liquidation.LossCutLines;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

/** A customer's loss-cut line. */
@RestController
@RequestMapping("/api/v1/loss-cut")
@Allowed(Who.CUSTOMER)
@RequiredArgsConstructor
class LossCutApi {
    /** No percent, no line of their own. */
    record OwnLine(@Nullable Long percent) {}

    private final LossCutLines lines;

    @GetMapping
    LossCutLines.Setting lossCut(Actor.Customer customer) {
        return lines.of(customer.account());
    }

    @PutMapping
    @Allowed(value = Who.CUSTOMER, scope = Scope.TRADE)
    LossCutLines.Setting setLossCut(Actor.Customer customer, @RequestBody OwnLine line) {
        if (line.percent() == null) {
            lines.clear(customer);
        } else {
            lines.set(customer, line.percent());
        }
        return lines.of(customer.account());
    }
}
