package io.kitahama.safety;

import io.kitahama.ledger.Audit;
import java.util.Map;

/** One scene played on empty books. */
final class Week {

    final BackOffice office;
    final Cashier cashier;
    final Customers customers;
    private final Broker broker;
    private final Events events;

    /** The clock stands on the scene's eve, after the close. */
    Week(Broker broker, Scene scene, Events events) {
        this.broker = broker;
        this.events = events;
        var world = new World(scene);
        var house = new ClearingHouse(broker);
        Map<Listing, Prices.Settled> first = world.close(scene.eve);
        house.begin(scene, first);
        var model = new Model(broker, scene, new Prices(scene.eve, first));
        var checks = new Checks(broker, model, events);
        office = new BackOffice(broker, world, house, model, checks, events);
        cashier = new Cashier(broker, model, checks, events);
        customers = new Customers(broker, model, checks, events);
    }

    void end() {
        Breach.require(broker.get(Audit.class).run().breaks().isEmpty(), "The audit is clean");
        broker.sql.stream(
                "select series from execution",
                row -> events.count("fills in " + row.series("series").product()));
        count("deficits", "deficit");
        count("liquidations", "liquidation");
        count("off-market alerts", "order_alert where kind = 'OFF_MARKET'");
        count("orders ended by the broker", "notice where kind = 'ORDER_ENDED'");
    }

    private void count(String event, String rows) {
        events.count(event, broker.sql.number("select count(*) from " + rows));
    }
}
