package io.kitahama.orders;

import io.kitahama.core.Message;
import io.kitahama.orders.alerts.AlertStore;
import lombok.AccessLevel;
import lombok.RequiredArgsConstructor;
import org.springframework.stereotype.Component;

/** Lets the connection to the executing member call for staff. */
@Component
@RequiredArgsConstructor(access = AccessLevel.PACKAGE)
public class SessionAlerts {

    private final AlertStore alerts;

    /** Once for each subject. */
    public void raise(String subject, Message description) {
        alerts.raise(Alert.Kind.FIX_SESSION, subject, null, description);
    }
}
