package io.kitahama.orders.lifecycle;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The name of a request at the venue: {@code 812-3} is the third request made for order 812. */
public record ClientId(long order, int request) {

    private static final Pattern WRITTEN = Pattern.compile("([0-9]{1,18})-([0-9]{1,9})");

    /** Empty for a name that is not ours. */
    public static Optional<ClientId> parse(String text) {
        Matcher parts = WRITTEN.matcher(text);
        if (!parts.matches()) {
            return Optional.empty();
        }
        return Optional.of(new ClientId(Long.parseLong(parts.group(1)), Integer.parseInt(parts.group(2))));
    }

    @Override
    public String toString() {
        return order + "-" + request;
    }
}
