package io.kitahama.platform;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import lombok.AccessLevel;
import lombok.RequiredArgsConstructor;
import org.springframework.context.event.EventListener;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Makes each {@link ReferenceCache}, and empties them all on {@link Recovery}. */
@Component
@RequiredArgsConstructor(access = AccessLevel.PACKAGE)
public class ReferenceCaches {

    private final JdbcClient jdbc;
    private final List<ReferenceCache<?>> caches = new CopyOnWriteArrayList<>();

    /** The name is shared by all instances. The loader is first called on first use. */
    public <T> ReferenceCache<T> create(String name, Supplier<T> loader) {
        var cache = new ReferenceCache<>(jdbc, name, loader);
        caches.add(cache);
        return cache;
    }

    @EventListener(Recovery.class)
    @Order(Ordered.HIGHEST_PRECEDENCE)
    void recover() {
        caches.forEach(ReferenceCache::forget);
    }
}
