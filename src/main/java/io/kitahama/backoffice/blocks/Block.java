package io.kitahama.backoffice.blocks;

import io.kitahama.margin.MarginExplanation;
import io.kitahama.web.Chart;
import java.util.List;
import java.util.stream.Stream;

/**
 * One part of an {@link OfficePage}.
 *
 * @deprecated Write the page as a template, with the fragments of {@code backoffice/parts.html}.
 */
@Deprecated
public interface Block {

    /** The fragment of {@code backoffice/blocks.html} that draws it. */
    String fragment();

    /** This block, or those that it is made of. */
    default Stream<Block> parts() {
        return Stream.of(this);
    }

    /** Side by side where there is room. */
    static Block beside(Block... blocks) {
        return new Group("columns", List.of(blocks));
    }

    static Block stacked(Block... blocks) {
        return new Group("stack", List.of(blocks));
    }

    static Block chart(Chart chart) {
        return new Drawing(chart);
    }

    /** Every step of a margin figure, as the customer sees it too. */
    static Block explaining(MarginExplanation explanation) {
        return new Explained(explanation);
    }

    /** Blocks that a class of the stylesheet arranges. */
    record Group(String style, List<Block> blocks) implements Block {

        @Override
        public String fragment() {
            return "group";
        }

        @Override
        public Stream<Block> parts() {
            return blocks.stream().flatMap(Block::parts);
        }
    }

    record Explained(MarginExplanation explanation) implements Block {

        @Override
        public String fragment() {
            return "explained";
        }
    }

    record Drawing(Chart chart) implements Block {

        @Override
        public String fragment() {
            return "drawing";
        }
    }
}
