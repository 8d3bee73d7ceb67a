package io.kitahama.market.files;

import io.kitahama.market.StoredFile;
import io.kitahama.platform.EntityRepository;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.springframework.data.jpa.repository.Query;

/** Searches return views, as one transaction may go through years of files and changes none of them. */
public interface MarketFileRepository extends EntityRepository<MarketFile> {

    Optional<StoredFile> findFirstByKindAndDateLessThanEqualOrderByDateDescIdDesc(String kind, LocalDate day);

    List<StoredFile> findByKindAndDateAndIdLessThanEqualOrderById(String kind, LocalDate date, long lastId);

    boolean existsByKindAndIdGreaterThan(String kind, long id);

    @Query(
            "select distinct f.date from MarketFile f where f.kind in :kinds and f.date between :first and :last order by f.date")
    List<LocalDate> datesOf(List<String> kinds, LocalDate first, LocalDate last);

    /** The files of that date that had not been replaced just after the file with that id came in, oldest first. */
    default List<StoredFile> standingAsOf(long fileId, String kind, LocalDate date) {
        Map<String, StoredFile> byScope = new LinkedHashMap<>();
        for (StoredFile file : findByKindAndDateAndIdLessThanEqualOrderById(kind, date, fileId)) {
            byScope.remove(file.scope());
            byScope.put(file.scope(), file);
        }
        return List.copyOf(byScope.values());
    }
}
