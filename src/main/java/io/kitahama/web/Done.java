package io.kitahama.web;

import io.kitahama.core.Message;

/**
 * What a form's work returns when it has succeeded. It is stored, so a form that is sent twice is answered alike.
 *
 * @param location the page to redirect to
 * @param message the confirmation that this page shows once, such as "Saved"
 */
public record Done(String location, Message message) {

    public static Done at(String location, Message message) {
        return new Done(location, message);
    }
}
