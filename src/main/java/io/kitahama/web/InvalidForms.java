package io.kitahama.web;

import org.springframework.web.bind.annotation.ControllerAdvice;
import org.springframework.web.bind.annotation.ExceptionHandler;

/** Leads a POST whose {@code @Valid} record was refused back to its form, as if its controller had refused it. */
@ControllerAdvice
class InvalidForms {

    @ExceptionHandler
    String backToTheForm(FieldRefusal refusal, Form form) {
        if (!form.request().getMethod().equals("POST")) {
            throw refusal;
        }
        return form.once(() -> {
            throw refusal;
        });
    }
}
