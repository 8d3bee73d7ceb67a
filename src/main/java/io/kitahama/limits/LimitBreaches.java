package io.kitahama.limits;

import io.kitahama.core.AccountId;
import io.kitahama.core.PositionSide;
import io.kitahama.limits.positions.BreachStore;
import io.kitahama.market.RulesInForce;
import io.kitahama.platform.Page;
import io.kitahama.platform.Paging;
import io.kitahama.positions.Lot;
import io.kitahama.positions.Positions;
import io.kitahama.positions.PositionsArrived;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import lombok.AccessLevel;
import lombok.RequiredArgsConstructor;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Service;

/** A position that arrives by assignment or transfer is booked even past a limit, and reported to staff here. */
@Service
@RequiredArgsConstructor(access = AccessLevel.PACKAGE)
public class LimitBreaches {

    public record Breach(
            long id,
            AccountId account,
            LocalDate tradingDay,
            String group,
            PositionSide side,
            BigDecimal held,
            long limit) {}

    private final BreachStore store;
    private final Positions positions;
    private final PositionLimits limits;
    private final RulesInForce rules;

    public Page<Breach> list(Paging paging) {
        return store.page(paging);
    }

    @EventListener
    void report(PositionsArrived arrived) {
        Map<AccountId, List<Lot>> held =
                positions.lots(arrived.accounts()).stream().collect(Collectors.groupingBy(Lot::account));
        List<BreachStore.Excess> excesses = new ArrayList<>();
        held.forEach((account, lots) ->
                limits.exceededBy(account, lots).forEach(use -> excesses.add(new BreachStore.Excess(account, use))));
        store.save(rules.tradingDay(), excesses);
    }
}
