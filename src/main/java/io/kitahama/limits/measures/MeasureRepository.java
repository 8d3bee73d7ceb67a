package io.kitahama.limits.measures;

import io.kitahama.platform.EntityRepository;
import java.util.List;

public interface MeasureRepository extends EntityRepository<ExchangeMeasure> {

    List<ExchangeMeasure> findAllByOrderById();
}
