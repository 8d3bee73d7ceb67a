package io.kitahama.fix;

import io.kitahama.core.Message;
import io.kitahama.fix.settings.FixSettings;
import io.kitahama.platform.PrivateLines;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.boot.context.properties.bind.Binder;

/** What the venue needs before real customers trade at it. */
public final class VenueDemands {

    private VenueDemands() {}

    public static List<Message> lacksForProduction(Binder settings) {
        List<Message> lacks = new ArrayList<>();
        if (!settings.bind("kitahama.venue", String.class).orElse("").equalsIgnoreCase("fix")) {
            lacks.add(Message.of("platform.production.venue"));
        }
        // Their defaults name the practice exchange.
        if (Stream.of("host", "target-comp-id")
                .anyMatch(name -> settings.bind("kitahama.fix." + name, String.class)
                        .orElse("")
                        .isBlank())) {
            lacks.add(Message.of("platform.production.member"));
        }
        FixSettings member = settings.bindOrCreate("kitahama.fix", FixSettings.class);
        if (!PrivateLines.of(settings).member() && !member.verifiesTls()) {
            lacks.add(Message.of("platform.production.memberTls"));
        }
        return lacks;
    }
}
