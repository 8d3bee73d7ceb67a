package io.kitahama.core;

import java.text.MessageFormat;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.MissingResourceException;
import java.util.Optional;
import java.util.ResourceBundle;

/**
 * Words for a person, not yet put into a language.
 *
 * <p>The key's first part names its bundle: {@code margin.overdrawn} is in {@code messages/margin.properties} and
 * {@code messages/margin_ja.properties}. Patterns are {@link MessageFormat}'s, so an apostrophe is doubled. An
 * argument may be a message itself.
 */
public record Message(String key, List<Object> arguments) {

    private static final ResourceBundle.Control IGNORE_HOST_LOCALE =
            ResourceBundle.Control.getNoFallbackControl(ResourceBundle.Control.FORMAT_PROPERTIES);

    private static final DateTimeFormatter TO_THE_MINUTE = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm", Locale.ROOT);

    public Message {
        arguments = List.copyOf(arguments);
    }

    public static Message of(String key, Object... arguments) {
        return new Message(key, List.of(arguments));
    }

    /** Text that has no translation, such as a library's reason or what a user typed. */
    public static Message verbatim(String text) {
        return of("core.verbatim", text);
    }

    /** A name that data gives in both languages, such as a product's. */
    public static Message bilingual(String english, String japanese) {
        return of("core.bilingual", english, japanese);
    }

    /** One sentence after another, of at least one. Joined by halves, so that a long list is not nested deeply. */
    public static Message sentences(List<Message> sentences) {
        if (sentences.size() <= 1) {
            return sentences.get(0);
        }
        int half = sentences.size() / 2;
        return of(
                "core.sentences",
                sentences(sentences.subList(0, half)),
                sentences(sentences.subList(half, sentences.size())));
    }

    /** An instant as people in that zone read it: {@code 2025-04-08 12:00}. */
    public static Message time(Instant instant, ZoneId zone) {
        return verbatim(TO_THE_MINUTE.format(instant.atZone(zone)));
    }

    /** The pattern behind a key, in Japanese for a Japanese locale and else in English. */
    public static Optional<String> pattern(String key, Locale locale) {
        String bundle = "messages." + key.substring(0, Math.max(0, key.indexOf('.')));
        try {
            ResourceBundle patterns = ResourceBundle.getBundle(bundle, locale, IGNORE_HOST_LOCALE);
            return Optional.of(patterns.getString(key));
        } catch (MissingResourceException missing) {
            return Optional.empty();
        }
    }

    public String in(Locale locale) {
        String pattern = pattern(key, locale).orElseThrow(() -> new IllegalStateException("No message " + key));
        Object[] values = arguments.stream()
                .map(argument -> argument instanceof Message inner ? inner.in(locale) : argument)
                .toArray();
        return new MessageFormat(pattern, Locale.US).format(values);
    }

    /** In English. */
    @Override
    public String toString() {
        return in(Locale.ENGLISH);
    }
}
