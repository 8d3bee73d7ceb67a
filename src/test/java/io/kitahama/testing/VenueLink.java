package io.kitahama.testing;

import io.kitahama.core.Series;
import io.kitahama.orders.Venue;
import io.kitahama.orders.VenueListener;
import io.kitahama.orders.VenueReport;
import io.kitahama.orders.VenueRequest;
import io.kitahama.orders.VenueStatus;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.springframework.boot.test.context.TestComponent;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Primary;

/** The line between the broker and the practice exchange, which a test can cut or take over. */
@TestComponent
@Primary
public class VenueLink implements Venue {

    public enum State {
        /** Requests reach the practice exchange. */
        CONNECTED,
        /** The test plays the venue: a new order is acknowledged, and nothing else happens by itself. */
        SCRIPTED,
        /** Requests leave, and nothing answers. */
        SILENT,
        /** It seems up, and fails as a request is sent. */
        FAILING,
        DOWN
    }

    private final ApplicationContext context;
    private final List<VenueRequest> intercepted = new CopyOnWriteArrayList<>();
    private volatile State state = State.CONNECTED;
    private volatile Consumer<VenueRequest> watcher = request -> {};
    private volatile Optional<Venue> exchange;
    private volatile Optional<Consumer<String>> asked = Optional.empty();

    VenueLink(ApplicationContext context) {
        this.context = context;
    }

    public State state() {
        return state;
    }

    public void set(State other) {
        state = other;
    }

    /** What left the broker while the link was scripted or silent. */
    public List<VenueRequest> intercepted() {
        return List.copyOf(intercepted);
    }

    /** From now on the test sees each request just before it leaves. */
    public void watch(Consumer<VenueRequest> test) {
        watcher = test;
    }

    /** From now on the venue can be asked how an order stands, and the test gets each question. */
    public void takeStatusRequests(Consumer<String> test) {
        asked = Optional.of(test);
    }

    @Override
    public boolean takesStatusRequests() {
        return asked.isPresent()
                || exchange().filter(Venue::takesStatusRequests).isPresent();
    }

    @Override
    public void askStatus(String orderId) {
        asked.ifPresentOrElse(
                test -> test.accept(orderId), () -> exchange().orElseThrow().askStatus(orderId));
    }

    void reset() {
        asked = Optional.empty();
        watcher = request -> {};
        state = State.CONNECTED;
        intercepted.clear();
    }

    @Override
    public boolean isUp() {
        return state == State.CONNECTED ? exchange().filter(Venue::isUp).isPresent() : state != State.DOWN;
    }

    @Override
    public void send(VenueRequest request) {
        watcher.accept(request);
        switch (state) {
            case CONNECTED -> exchange().orElseThrow().send(request);
            case SCRIPTED, SILENT -> intercept(request);
            case FAILING, DOWN -> throw new IllegalStateException("The test has cut the link");
        }
    }

    @Override
    public void sendAll(List<VenueRequest> requests) {
        if (state == State.CONNECTED) {
            requests.forEach(watcher);
            exchange().orElseThrow().sendAll(requests);
        } else {
            requests.forEach(this::send);
        }
    }

    @Override
    public VenueStatus status(Series series) {
        return exchange().map(venue -> venue.status(series)).orElse(VenueStatus.NORMAL);
    }

    private void intercept(VenueRequest request) {
        intercepted.add(request);
        if (state == State.SCRIPTED && request instanceof VenueRequest.New) {
            var accepted = new VenueReport.Accepted(
                    request.orderId(), context.getBean(Clock.class).instant());
            context.getBean(VenueListener.class).receive(accepted);
        }
    }

    private Optional<Venue> exchange() {
        if (exchange == null) {
            exchange = context.getBeansOfType(Venue.class).values().stream()
                    .filter(venue -> !(venue instanceof VenueLink))
                    .findFirst();
        }
        return exchange;
    }
}
