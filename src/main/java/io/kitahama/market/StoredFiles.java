package io.kitahama.market;

import static io.kitahama.platform.EntityRepository.is;

import io.kitahama.market.files.FileContentStore;
import io.kitahama.market.files.MarketFile;
import io.kitahama.market.files.MarketFileRepository;
import io.kitahama.market.files.PackedFile;
import io.kitahama.platform.Page;
import io.kitahama.platform.Paging;
import io.kitahama.tabular.InputFile;
import java.time.Clock;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import lombok.AccessLevel;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.data.jpa.domain.Specification;
import org.springframework.stereotype.Component;

/** Every file that was ever taken in. None is changed or removed. */
@Component
@RequiredArgsConstructor(access = AccessLevel.PACKAGE)
public class StoredFiles {

    private final Clock clock;
    private final MarketFileRepository files;
    private final FileContentStore contents;

    public StoredFile get(long id) {
        return files.get(id).view();
    }

    public InputFile content(StoredFile file) {
        return InputFile.of(file.name(), contents.read(file.id()));
    }

    public Page<StoredFile> list(@Nullable String kind, @Nullable LocalDate date, Paging paging) {
        return files.page(paging, Specification.allOf(is("kind", kind), is("date", date)))
                .map(MarketFile::view);
    }

    /** For a kind that holds from its date until replaced: the file in force on that day. */
    public Optional<StoredFile> inForceOn(String kind, LocalDate day) {
        return files.findFirstByKindAndDateLessThanEqualOrderByDateDescIdDesc(kind, day);
    }

    /** The files of that date that have not been replaced, oldest first. */
    public List<StoredFile> standing(String kind, LocalDate date) {
        return files.standingAsOf(Long.MAX_VALUE, kind, date);
    }

    StoredFile add(String kind, LocalDate date, String scope, PackedFile file, String loadedBy) {
        MarketFile added = files.save(new MarketFile(kind, date, scope, file, loadedBy, clock.instant()));
        contents.add(added.id(), file.gzipped());
        return added.view();
    }

    /** Whether another file of its kind has come in since, of any date. */
    boolean hasSuccessor(StoredFile file) {
        return files.existsByKindAndIdGreaterThan(file.kind(), file.id());
    }

    /** In the caller's transaction. */
    StoredFile putUpFor(StoredFile file, long approvalId) {
        MarketFile header = files.get(file.id());
        header.putUpFor(approvalId);
        return header.view();
    }
}
