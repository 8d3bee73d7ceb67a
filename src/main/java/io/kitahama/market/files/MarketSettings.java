package io.kitahama.market.files;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;

/**
 * Where the rules and the files come from.
 *
 * @param rulebook a built-in rulebook's name, or a file; null keeps the database's, and starts a new one in yen
 * @param inbox the watched folder; null watches none
 */
@ConfigurationProperties("kitahama")
public record MarketSettings(
        @Nullable String rulebook, @Nullable String inbox) {

    @Nullable
    Path inboxFolder() {
        return inbox == null || inbox.isBlank() ? null : Path.of(inbox);
    }
}
