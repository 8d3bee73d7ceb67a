package io.kitahama.backoffice;

import io.kitahama.access.Actor;
import io.kitahama.access.Approvals;
import io.kitahama.backoffice.blocks.Permissions;
import io.kitahama.backoffice.blocks.Words;
import io.kitahama.core.Message;
import io.kitahama.web.Menu;
import java.util.List;
import java.util.stream.Stream;
import lombok.RequiredArgsConstructor;
import org.springframework.stereotype.Component;
import quickfix.Group;

/** The staff's navigation. It shows the desks that the reader's roles open. */
@Component
@RequiredArgsConstructor
class OfficeMenu implements Menu {

    private final Permissions may;
    private final Approvals approvals;

    @Override
    public boolean serves(Actor actor) {
        return actor instanceof Actor.Staff;
    }

    @Override
    public Message title() {
        return Words.of("title");
    }

    @Override
    public List<Group> groups(Actor actor) {
        return List.of(
                group(
                        "work",
                        item("today", ""),
                        new Item("/backoffice/approvals", Words.of("approvals"), approvals.countPending())),
                group(
                        "customerWork",
                        item("applications", "/applications"),
                        item("customers", "/customers"),
                        item("orders", "/orders"),
                        item("alerts", "/alerts"),
                        item("parkedReports", "/parked-reports")),
                group(
                        "riskWork",
                        item("calls", "/calls"),
                        item("undelivered", "/undelivered"),
                        item("deficits", "/deficits"),
                        item("liquidations", "/liquidations"),
                        item("claims", "/claims"),
                        item("multipliers", "/multipliers"),
                        item("limits", "/limits"),
                        item("measures", "/measures"),
                        item("riskMonitor", "/risk")),
                group(
                        "operationsWork",
                        item("sessions", "/sessions"),
                        item("files", "/files"),
                        item("nightly", "/nightly"),
                        item("sq", "/sq"),
                        item("exercises", "/exercises"),
                        item("draws", "/draws"),
                        item("offBook", "/off-book"),
                        item("breaks", "/breaks"),
                        item("reports", "/reports")),
                group("controlWork", item("users", "/users"), item("trail", "/trail"), item("audit", "/audit")));
    }

    private Group group(String word, Item... items) {
        return new Group(
                Words.of(word),
                Stream.of(items).filter(item -> may.open(item.path())).toList());
    }

    private static Item item(String word, String path) {
        return Item.of("/backoffice" + path, Words.of(word));
    }
}
