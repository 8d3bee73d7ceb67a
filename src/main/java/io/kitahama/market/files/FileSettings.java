package io.kitahama.market.files;

import java.time.Period;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.core.env.Environment;

/**
 * The checks on the files that set everybody's margin or deadlines.
 *
 * @param secondPerson whether such a file waits for an approval; null leaves it to the profile {@code production}
 * @param scanAgeLimit how long scan parameters may stay in force before staff are alerted
 */
@ConfigurationProperties("kitahama.files")
public record FileSettings(
        @Nullable Boolean secondPerson, @DefaultValue("35d") Period scanAgeLimit) {

    public FileSettings {
        if (scanAgeLimit.isNegative() || scanAgeLimit.isZero()) {
            throw new IllegalArgumentException("The limit on the age of scan parameters must be at least a day");
        }
    }

    public boolean needSecondPerson(Environment environment) {
        return secondPerson != null ? secondPerson : environment.matchesProfiles("production");
    }
}
