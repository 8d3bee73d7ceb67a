package io.kitahama.liquidation;

import io.kitahama.platform.EntityRepository;
import java.time.LocalDate;
import java.util.List;

interface ForcedPriceRepository extends EntityRepository<ForcedPrice> {

    List<NamedPrices.NamedPrice> findByTradingDayOrderById(LocalDate tradingDay);
}
