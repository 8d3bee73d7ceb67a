package io.kitahama.margin.multipliers;

import io.kitahama.platform.EntityRepository;
import java.util.List;
import org.springframework.data.jpa.repository.Query;

public interface MultiplierRepository extends EntityRepository<HouseMultiplier> {

    List<HouseMultiplier> findAllByOrderById();

    @Query("select coalesce(max(id), 0) from HouseMultiplier")
    long lastId();
}
