package io.kitahama.liquidation.interventions;

import io.kitahama.platform.EntityRepository;
import java.time.LocalDate;
import java.util.List;

public interface ForcedPriceRepository extends EntityRepository<ForcedPrice> {

    List<ForcedPrice> findByTradingDayOrderById(LocalDate tradingDay);
}
