package io.kitahama.orders;

import io.kitahama.core.Message;
import org.springframework.stereotype.Component;

/** Lets the connection to the executing member call for staff. */
@Component
public class SessionAlerts {

    private final TradingAlerts alerts;

    SessionAlerts(TradingAlerts alerts) {
        this.alerts = alerts;
    }

    /** Once for each subject. */
    public void raise(String subject, Message description) {
        alerts.raise(Alert.Kind.FIX_SESSION, subject, null, description);
    }
}
