package io.kitahama.api.customer;

import io.kitahama.access.Actor;
import io.kitahama.access.Allowed;
import io.kitahama.access.Scope;
import io.kitahama.access.Who;
import io.kitahama.api.openapi.PublishedAs;
import io.kitahama.core.Money;
import io.kitahama.monitoring.CallDistance;
import io.kitahama.monitoring.CallDistances;
import io.kitahama.monitoring.WarningLevels;
import java.math.BigDecimal;
import java.util.List;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

/** How far a customer is from a margin call, and the level at which they want a warning. */
@RestController
@RequestMapping("/api/v1")
@Allowed(Who.CUSTOMER)
@PublishedAs("RiskApi")
@RequiredArgsConstructor
class CallDistanceApi {

    record Distance(
            Money equity,
            Money maintenance,
            Money headroom,
            @Nullable BigDecimal ratio,
            List<CallDistance.Threshold> thresholds) {}

    /** No percent, no warning. */
    record WarningLevel(@Nullable Long percent) {}

    private final CallDistances distances;
    private final WarningLevels levels;

    @GetMapping("/call-distance")
    Distance distance(Actor.Customer customer) {
        CallDistance found = distances.of(customer.account());
        return new Distance(found.equity(), found.maintenance(), found.headroom(), found.ratio(), found.thresholds());
    }

    @GetMapping("/warning-level")
    WarningLevel warningLevel(Actor.Customer customer) {
        return new WarningLevel(
                levels.of(customer.account()).map(Integer::longValue).orElse(null));
    }

    @PutMapping("/warning-level")
    @Allowed(value = Who.CUSTOMER, scope = Scope.TRADE)
    WarningLevel setWarningLevel(Actor.Customer customer, @RequestBody WarningLevel level) {
        if (level.percent() == null) {
            levels.clear(customer);
        } else {
            levels.set(customer, level.percent());
        }
        return level;
    }
}
