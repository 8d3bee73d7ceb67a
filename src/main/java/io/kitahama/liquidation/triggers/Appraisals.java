package io.kitahama.liquidation.triggers;

import io.kitahama.core.AccountId;
import io.kitahama.ledger.Cash;
import io.kitahama.margin.Appraisal;
import io.kitahama.margin.Appraiser;
import io.kitahama.margin.Margins;
import io.kitahama.positions.Lot;
import io.kitahama.positions.Positions;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Values locked accounts at current prices, in one query for all of them. */
@Component
@RequiredArgsConstructor
public class Appraisals {

    private final Positions positions;
    private final Margins margins;

    /** An account that cannot be priced has no figures. */
    public record Valued(
            AccountId account, List<Lot> lots, @Nullable Appraisal figures) {}

    public List<Valued> of(List<Cash> locked) {
        if (locked.isEmpty()) {
            return List.of();
        }
        List<Lot> lots = positions.lots(locked.stream().map(Cash::account).toList());
        Map<AccountId, List<Lot>> byAccount = lots.stream().collect(Collectors.groupingBy(Lot::account));
        Appraiser appraiser = margins.appraiser(lots.stream().map(Lot::series).collect(Collectors.toSet()));
        return locked.stream()
                .map(cash -> {
                    List<Lot> held = byAccount.getOrDefault(cash.account(), List.of());
                    return new Valued(
                            cash.account(), held, appraiser.appraise(cash, held).orElse(null));
                })
                .toList();
    }
}
