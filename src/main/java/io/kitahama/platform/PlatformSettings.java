package io.kitahama.platform;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * How this process runs. The commands set these.
 *
 * @param purpose what the database must be for; null takes it as it is
 * @param clock where a simulated clock starts in a new database
 * @param background whether this process is a server, and so does {@link BackgroundWork}
 * @param existingBooks whether a database without books is refused, and left empty
 * @param trading whether this process can send orders, so that its venue must be that of the books
 * @param venue where this process sends orders
 */
@ConfigurationProperties("kitahama")
public record PlatformSettings(
        @Nullable Purpose purpose,
        @Nullable Instant clock,
        boolean background,
        boolean existingBooks,
        boolean trading,
        @DefaultValue("practice") TradingVenue.Kind venue) {}
