package io.kitahama.liquidation.interventions;

import io.kitahama.liquidation.NamedPrices;
import io.kitahama.platform.EntityRepository;
import java.time.LocalDate;
import java.util.List;

public interface ForcedPriceRepository extends EntityRepository<ForcedPrice> {

    List<NamedPrices.NamedPrice> findByTradingDayOrderById(LocalDate tradingDay);
}
