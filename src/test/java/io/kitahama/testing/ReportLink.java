package io.kitahama.testing;

import io.kitahama.orders.VenueListener;
import io.kitahama.orders.VenueReport;
import java.util.List;
import java.util.function.Consumer;
import org.springframework.boot.test.context.TestComponent;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Primary;

/** The line on which the venue's reports reach the broker, which a test can tap. */
@TestComponent
@Primary
public class ReportLink implements VenueListener {

    private final ApplicationContext context;
    private volatile Consumer<List<VenueReport>> receiver = this::deliverAll;

    ReportLink(ApplicationContext context) {
        this.context = context;
    }

    /** From now on reports go to the test, which delivers them when and as often as it likes. */
    public void divertTo(Consumer<VenueReport> test) {
        receiver = reports -> reports.forEach(test);
    }

    /** The same with those that came together kept together. */
    public void divertBatchesTo(Consumer<List<VenueReport>> test) {
        receiver = test;
    }

    public void deliverAll(List<VenueReport> reports) {
        context.getBean("venueReports", VenueListener.class).receiveAll(reports);
    }

    public void deliver(VenueReport report) {
        context.getBean("venueReports", VenueListener.class).receive(report);
    }

    void reset() {
        receiver = this::deliverAll;
    }

    @Override
    public void receive(VenueReport report) {
        receiver.accept(List.of(report));
    }

    @Override
    public void receiveAll(List<VenueReport> reports) {
        receiver.accept(reports);
    }
}
