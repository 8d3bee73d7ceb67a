package io.kitahama.api.gate;

import com.fasterxml.jackson.annotation.JsonInclude;
import org.jspecify.annotations.Nullable;

/**
 * An error, as RFC 9457 has it.
 *
 * @param code stable, for programs
 * @param detail for people, in the language of {@code Accept-Language}
 * @param field the field or parameter at fault, if one is
 * @param line the line of an uploaded file that is at fault, if one is
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Problem(
        String type,
        String title,
        int status,
        String code,
        String detail,
        String instance,
        @Nullable String field,
        @Nullable Long line) {}
