package io.kitahama.notices.mail;

import io.kitahama.platform.Failures;
import jakarta.mail.SendFailedException;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.springframework.core.NestedExceptionUtils;

/** Tells a bad address from a relay's own trouble. Relays refuse a recipient with a 5xx code for both. */
final class Bounces {

    private static final Pattern ENHANCED_CODE = Pattern.compile("5\\d\\d[ -]+(5\\.\\d{1,3}\\.\\d{1,3})");

    /** RFC 3463: no such mailbox, no such system, bad syntax, moved, and disabled. RFC 7505: takes no mail. */
    private static final Set<String> OF_THE_ADDRESS = Set.of("5.1.1", "5.1.2", "5.1.3", "5.1.6", "5.2.1", "5.1.10");

    private static final Pattern IN_WORDS = Pattern.compile(
            "(?i)55[013] .*(no such (user|mailbox|recipient)|(user|mailbox|recipient) (unknown|not found)|unknown (user|mailbox|recipient))");

    private Bounces() {}

    /** False when in doubt: a needless retry costs nothing, and a dropped call costs a customer their positions. */
    static boolean isFaultOfAddress(Exception failure) {
        return Failures.cause(failure, SendFailedException.class)
                .filter(refusal -> refusal.getInvalidAddresses() != null && refusal.getInvalidAddresses().length > 0)
                .map(refusal ->
                        NestedExceptionUtils.getMostSpecificCause(refusal).getMessage())
                .filter(Bounces::blamesAddress)
                .isPresent();
    }

    private static boolean blamesAddress(String reply) {
        Matcher code = ENHANCED_CODE.matcher(reply);
        return code.lookingAt()
                ? OF_THE_ADDRESS.contains(code.group(1))
                : IN_WORDS.matcher(reply).lookingAt();
    }
}
