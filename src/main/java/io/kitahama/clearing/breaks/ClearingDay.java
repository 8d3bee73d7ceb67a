package io.kitahama.clearing.breaks;

import io.kitahama.market.StoredFile;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.time.LocalDate;
import java.util.Optional;
import org.hibernate.annotations.DynamicUpdate;
import org.jspecify.annotations.Nullable;

/** How far one trading day's reconciliation has come. The books and the statement may be ready in either order. */
@Entity
@DynamicUpdate
public class ClearingDay {

    @Id
    private LocalDate tradingDay;

    private @Nullable Long statementId;
    private boolean booksClosed;

    protected ClearingDay() {}

    /** The stored file of the clearing house's latest statement. */
    public Optional<Long> statementId() {
        return Optional.ofNullable(statementId);
    }

    public boolean areBooksClosed() {
        return booksClosed;
    }

    public void receive(StoredFile statement) {
        statementId = statement.id();
    }

    public void closeBooks() {
        booksClosed = true;
    }
}
