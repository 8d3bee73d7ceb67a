package io.kitahama.rulebook.yaml;

import io.kitahama.core.BadFile;
import io.kitahama.core.Message;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;

/** The keys and values of one part of a rulebook file. */
public record Section(String name, Value place, Map<String, Entry> entries) {

    public record Entry(Value key, Value value) {}

    public BadFile error(Message cause) {
        return place.error(cause);
    }

    public Set<String> keys() {
        return entries.keySet();
    }

    public Value get(String key) {
        return find(key).orElseThrow(() -> error(Message.of("rulebook.key.missing", name, key)));
    }

    public Optional<Value> find(String key) {
        Entry entry = entries.get(key);
        if (entry == null) {
            return Optional.empty();
        }
        entry.key().markRead();
        return Optional.of(entry.value());
    }

    public Section section(String key) {
        return get(key).section();
    }

    public Optional<Section> findSection(String key) {
        return find(key).map(Value::section);
    }

    /** The usual number where it is left out. */
    public int whole(String key, int least, int most, int usual) {
        return find(key).map(value -> value.whole(least, most)).orElse(usual);
    }

    /** False where it is left out. */
    public boolean flag(String key) {
        return find(key).map(Value::flag).orElse(false);
    }

    /** Empty where it is left out. */
    public <T> List<T> list(String key, Function<Value, T> reader) {
        return find(key).map(value -> value.list(reader)).orElse(List.of());
    }

    /** Reads this section, then again with each entry of its {@code changes} laid over what held before. */
    public <T> Dated<T> dated(Function<Section, T> reader) {
        NavigableMap<LocalDate, T> versions = new TreeMap<>();
        versions.put(LocalDate.MIN, reader.apply(this));
        Map<String, Entry> inForce = new LinkedHashMap<>(entries);
        for (Section change : list("changes", Value::section)) {
            Value from = change.get("from");
            if (!from.date().isAfter(versions.lastKey())) {
                throw from.error(Message.of("rulebook.changes.order", from.text()));
            }
            inForce.putAll(change.entries);
            versions.put(from.date(), reader.apply(new Section(name, change.place, inForce)));
        }
        return new Dated<>(versions);
    }
}
