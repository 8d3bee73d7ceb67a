package io.kitahama.orders.alerts;

import io.kitahama.orders.Alert;
import io.kitahama.platform.EntityRepository;
import jakarta.persistence.LockModeType;
import java.util.Collection;
import java.util.List;
import org.springframework.data.jpa.repository.Lock;

public interface AlertRepository extends EntityRepository<OrderAlert> {

    long countByReviewedAtIsNull();

    boolean existsByKindAndSubject(Alert.Kind kind, String subject);

    @Lock(LockModeType.PESSIMISTIC_WRITE)
    List<OrderAlert> findLockedByKindInAndSubject(Collection<Alert.Kind> kinds, String subject);
}
