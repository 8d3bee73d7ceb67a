package io.kitahama.rulebook.yaml;

import io.kitahama.core.BadFile;
import io.kitahama.core.Message;
import io.kitahama.core.Price;
import io.kitahama.core.Refusal;
import io.kitahama.rulebook.DailyWindow;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.Month;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;

/** One value of a rulebook file. Each conversion refuses what does not fit, naming the line and the key. */
public record Value(String file, String key, Node node, Set<Node> keysRead) {

    private static final int MOST_DIGITS = 12;
    private static final int MOST_DECIMALS = 8;
    private static final int LONGEST_QUOTE = 40;

    public BadFile error(Message cause) {
        return new BadFile(file, node.getStartMark().getLine() + 1L, cause);
    }

    public BadFile expected(Message what) {
        if (node instanceof ScalarNode scalar) {
            String given = scalar.getValue().lines().findFirst().orElse("");
            String quoted = given.length() > LONGEST_QUOTE ? given.substring(0, LONGEST_QUOTE) + "..." : given;
            return error(Message.of("rulebook.value.wrong", key, what, quoted));
        }
        return error(Message.of("rulebook.value.shape", key, what));
    }

    void markRead() {
        keysRead.add(node);
    }

    public Section section() {
        if (!(node instanceof MappingNode mapping)) {
            throw expected(Message.of("rulebook.expected.section"));
        }
        Map<String, Section.Entry> entries = new LinkedHashMap<>();
        for (NodeTuple pair : mapping.getValue()) {
            var name = new Value(file, key, pair.getKeyNode(), keysRead);
            var value = new Value(file, name.text(), pair.getValueNode(), keysRead);
            if (entries.put(name.text(), new Section.Entry(name, value)) != null) {
                throw name.error(Message.of("rulebook.key.twice", name.text()));
            }
        }
        return new Section(key, this, entries);
    }

    <T> List<T> list(Function<Value, T> reader) {
        if (!(node instanceof SequenceNode list)) {
            throw expected(Message.of("rulebook.expected.list"));
        }
        return list.getValue().stream()
                .map(item -> reader.apply(new Value(file, key, item, keysRead)))
                .toList();
    }

    public <T> List<T> filledList(Function<Value, T> reader) {
        List<T> items = list(reader);
        if (items.isEmpty()) {
            throw expected(Message.of("rulebook.expected.filled"));
        }
        return items;
    }

    public String text() {
        if (!(node instanceof ScalarNode scalar) || scalar.getValue().isBlank()) {
            throw expected(Message.of("rulebook.expected.text"));
        }
        return scalar.getValue();
    }

    public <T> T parsed(Function<String, T> parser, Message what) {
        if (!(node instanceof ScalarNode scalar)) {
            throw expected(what);
        }
        try {
            return parser.apply(scalar.getValue());
        } catch (IllegalArgumentException | DateTimeException | Refusal malformed) {
            throw expected(what);
        }
    }

    public String oneOf(Collection<String> choices) {
        if (!choices.contains(text())) {
            throw expected(Message.of("rulebook.expected.choice", String.join(", ", choices)));
        }
        return text();
    }

    public <E extends Enum<E>> E choice(Class<E> type) {
        List<String> names =
                Arrays.stream(type.getEnumConstants()).map(Enum::name).toList();
        return Enum.valueOf(type, oneOf(names));
    }

    public boolean flag() {
        String word = text().toLowerCase(Locale.ROOT);
        if (!word.equals("true") && !word.equals("false")) {
            throw expected(Message.of("rulebook.expected.choice", "true, false"));
        }
        return word.equals("true");
    }

    public int whole(int least, int most) {
        Message what = Message.of("rulebook.expected.whole", Integer.toString(least), Integer.toString(most));
        int number = parsed(Integer::parseInt, what);
        if (number < least || number > most) {
            throw expected(what);
        }
        return number;
    }

    public int count() {
        return whole(1, 1_000_000_000);
    }

    /** Zero or more. */
    public BigDecimal decimal() {
        Message what = Message.of("rulebook.expected.decimal");
        BigDecimal number = parsed(BigDecimal::new, what);
        boolean tooLong = number.scale() > MOST_DECIMALS || number.precision() - (long) number.scale() > MOST_DIGITS;
        if (number.signum() < 0 || tooLong) {
            throw expected(what);
        }
        return number;
    }

    public BigDecimal positive() {
        if (decimal().signum() == 0) {
            throw expected(Message.of("rulebook.expected.positive"));
        }
        return decimal();
    }

    public Price price() {
        BigDecimal points = positive();
        return parsed(text -> new Price(points), Message.of("rulebook.expected.positive"));
    }

    public LocalDate date() {
        return parsed(LocalDate::parse, Message.of("rulebook.expected.date"));
    }

    public LocalTime time() {
        return parsed(LocalTime::parse, Message.of("rulebook.expected.time"));
    }

    public Duration seconds() {
        return Duration.ofSeconds(whole(1, 86_400));
    }

    public Month month() {
        return Month.of(whole(1, 12));
    }

    public DailyWindow window() {
        return parsed(Value::parseWindow, Message.of("rulebook.expected.window"));
    }

    private static DailyWindow parseWindow(String text) {
        int dash = text.indexOf('-');
        return new DailyWindow(
                LocalTime.parse(text.substring(0, Math.max(0, dash))), LocalTime.parse(text.substring(dash + 1)));
    }
}
