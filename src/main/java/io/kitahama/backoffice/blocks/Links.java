package io.kitahama.backoffice.blocks;

import io.kitahama.core.Message;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Ways to other pages: a row of buttons, tabs, or tiles with counts.
 *
 * @deprecated Use the fragments {@code linkButton}, {@code tab} and {@code tile} of {@code backoffice/parts.html}.
 */
@Deprecated
public final class Links implements Block {

    /** Only a tile shows the count of what waits there. */
    public record Link(String href, Message label, long count, Tone tone) {}

    private final String fragment;
    private final List<Link> links = new ArrayList<>();

    private Links(String fragment) {
        this.fragment = fragment;
    }

    public static Links buttons() {
        return new Links("buttons");
    }

    public static Links tabs() {
        return new Links("tabs");
    }

    public static Links tiles() {
        return new Links("tiles");
    }

    public Links to(String word, String href) {
        return to(word, href, 0, Tone.PLAIN);
    }

    /** The tone shows only while something waits. */
    public Links to(String word, String href, long count, Tone tone) {
        links.add(new Link(href, Words.of(word), count, count == 0 ? Tone.PLAIN : tone));
        return this;
    }

    @Override
    public String fragment() {
        return fragment;
    }

    /** The address of the tab that a page is, or lies under. */
    public String current(String here) {
        String path = here.split("\\?", 2)[0] + "/";
        return links.stream()
                .map(Link::href)
                .filter(href -> path.startsWith(href.split("\\?", 2)[0] + "/"))
                .max(Comparator.comparingInt(String::length))
                .orElse("");
    }

    /** Those that the reader may follow. */
    public List<Link> links(Permissions may) {
        return links.stream().filter(link -> may.open(link.href())).toList();
    }
}
