package io.kitahama.liquidation.interventions;

import io.kitahama.liquidation.NamedPrices;
import io.kitahama.platform.EntityRepository;
import java.time.LocalDate;
import java.util.List;

public interface ForcedPriceRepository extends EntityRepository<ForcedPrice> {

    /** Every round of liquidation reads them, so they come as views that its transaction does not have to watch. */
    List<NamedPrices.NamedPrice> findByTradingDayOrderById(LocalDate tradingDay);
}
