package io.kitahama.rulebook.yaml;

import io.kitahama.core.BadFile;
import io.kitahama.core.Message;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;
import java.util.function.Function;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.composer.Composer;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.StreamReader;
import org.yaml.snakeyaml.resolver.Resolver;

/**
 * A rulebook file as a YAML tree. Scalars stay text, so that 15:15 is never a number and 0.1 never a double, and
 * each keeps its line for error messages.
 */
public record YamlDocument(String file, String text, Node tree) {

    public static final int MOST_CHARACTERS = 1_000_000;
    private static final int MOST_ALIASES = 1_000;

    public static YamlDocument parse(String file, String text) {
        if (text.length() > MOST_CHARACTERS) {
            throw new BadFile(file, Message.of("rulebook.file.large", MOST_CHARACTERS));
        }
        var options = new LoaderOptions();
        options.setMaxAliasesForCollections(MOST_ALIASES);
        Node tree;
        try {
            var parser = new ParserImpl(new StreamReader(text), options);
            tree = new Composer(parser, new Resolver(), options).getSingleNode();
        } catch (MarkedYAMLException malformed) {
            long line = malformed.getProblemMark().getLine() + 1L;
            throw new BadFile(file, line, Message.of("rulebook.file.syntax", malformed.getProblem()));
        } catch (YAMLException malformed) {
            throw new BadFile(file, Message.of("rulebook.file.syntax", String.valueOf(malformed.getMessage())));
        }
        if (tree == null) {
            throw new BadFile(file, Message.of("rulebook.file.empty"));
        }
        return new YamlDocument(file, text, tree);
    }

    /** Reads the whole tree, then refuses any key that the reader did not ask for: it is a misspelt rule. */
    public <T> T read(Function<Section, T> reader) {
        Set<Node> keysRead = Collections.newSetFromMap(new IdentityHashMap<>());
        T result = reader.apply(new Value(file, "rulebook", tree, keysRead).section());
        refuseUnread(tree, keysRead, Collections.newSetFromMap(new IdentityHashMap<>()));
        return result;
    }

    private void refuseUnread(Node node, Set<Node> keysRead, Set<Node> visited) {
        if (!visited.add(node)) {
            return;
        }
        if (node instanceof SequenceNode list) {
            list.getValue().forEach(item -> refuseUnread(item, keysRead, visited));
        } else if (node instanceof MappingNode mapping) {
            for (NodeTuple entry : mapping.getValue()) {
                if (!keysRead.contains(entry.getKeyNode())) {
                    var key = new Value(file, "key", entry.getKeyNode(), keysRead);
                    throw key.error(Message.of("rulebook.key.unknown", key.text()));
                }
                refuseUnread(entry.getValueNode(), keysRead, visited);
            }
        }
    }

    /** The content without its comments and layout, for hashing. Only for a tree that has been read. */
    public String content() {
        var content = new StringBuilder();
        append(tree, content);
        return content.toString();
    }

    private static void append(Node node, StringBuilder content) {
        content.append('(');
        if (node instanceof ScalarNode scalar) {
            content.append(scalar.getValue());
        } else if (node instanceof SequenceNode list) {
            list.getValue().forEach(item -> append(item, content));
        } else if (node instanceof MappingNode mapping) {
            for (NodeTuple entry : mapping.getValue()) {
                append(entry.getKeyNode(), content);
                append(entry.getValueNode(), content);
            }
        }
        content.append(')');
    }
}
