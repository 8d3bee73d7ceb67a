package io.kitahama.market.rules;

import io.kitahama.platform.NumberedEntity;
import io.kitahama.rulebook.Rulebook;
import jakarta.persistence.Entity;
import java.time.Instant;
import org.hibernate.annotations.DynamicUpdate;
import org.jspecify.annotations.Nullable;

/** A rulebook that was put in force: its file, and how many of the days that staff added it takes in. */
@Entity
@DynamicUpdate
class RulebookVersion extends NumberedEntity {

    private String version;
    private @Nullable String builtIn;
    private String definition;
    private long lastCalendarDayId;

    @SuppressWarnings("UnusedVariable") // Kept for whoever examines the table.
    private Instant adoptedAt;

    protected RulebookVersion() {}

    RulebookVersion(String version, @Nullable String builtIn, Rulebook file, long lastCalendarDayId, Instant now) {
        this.version = version;
        this.builtIn = builtIn;
        this.definition = file.text();
        this.lastCalendarDayId = lastCalendarDayId;
        this.adoptedAt = now;
    }

    String version() {
        return version;
    }

    /** Null for a broker's own file. */
    @Nullable
    String builtIn() {
        return builtIn;
    }

    long lastCalendarDayId() {
        return lastCalendarDayId;
    }

    /** The rules as the file has them, without the days that staff have added. */
    Rulebook file() {
        return Rulebook.parse("rulebook " + version, definition);
    }
}
