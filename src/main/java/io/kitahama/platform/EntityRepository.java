package io.kitahama.platform;

import io.kitahama.core.NotFound;
import jakarta.persistence.LockModeType;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.data.domain.Pageable;
import org.springframework.data.jpa.domain.Specification;
import org.springframework.data.jpa.repository.JpaSpecificationExecutor;
import org.springframework.data.jpa.repository.Lock;
import org.springframework.data.repository.NoRepositoryBean;
import org.springframework.data.repository.Repository;

/**
 * The repository of an entity with a generated {@code id}.
 *
 * <p>Every read is a query, and a query refreshes the entities that the transaction already holds. So what is read again
 * after taking an account's lock is current. That is why there is no {@code findById}, which need not ask the database.
 */
@NoRepositoryBean
public interface EntityRepository<E extends NumberedEntity> extends Repository<E, Long>, JpaSpecificationExecutor<E> {

    <S extends E> S save(S entity);

    void delete(E entity);

    Optional<E> findOneById(long id);

    @Lock(LockModeType.PESSIMISTIC_WRITE)
    Optional<E> findLockedById(long id);

    default E get(long id) {
        return findOneById(id).orElseThrow(NotFound::new);
    }

    default E lock(long id) {
        return findLockedById(id).orElseThrow(NotFound::new);
    }

    default Page<E> page(Paging paging) {
        return page(paging, Specification.unrestricted());
    }

    default Page<E> page(Paging paging, Specification<E> filter) {
        Specification<E> inRange = filter.and(
                (entity, query, where) -> where.between(entity.get("id"), paging.lowestId(), paging.highestId()));
        Pageable rows = paging.rows();
        List<E> found = findBy(
                inRange,
                query -> query.sortBy(rows.getSort()).limit(rows.getPageSize()).all());
        return paging.page(found, NumberedEntity::id);
    }

    /** A filter on one attribute. Null matches all. */
    static <E> Specification<E> is(String attribute, @Nullable Object value) {
        return (entity, query, where) -> value == null ? null : where.equal(entity.get(attribute), value);
    }
}
