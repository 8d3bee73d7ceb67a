package io.kitahama.backoffice.blocks;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a desk's GET returns: a title and blocks, from top to bottom. Links and forms whose routes are closed to the
 * reader are left out, so a page states no roles.
 *
 * @deprecated Put the data in the model and return a template's name, as {@code backoffice/parts.html} explains.
 */
@Deprecated
public final class OfficePage {

    private final @Nullable Object title;
    private final List<Block> blocks = new ArrayList<>();
    private boolean live;

    private OfficePage(@Nullable Object title) {
        this.title = title;
    }

    public static OfficePage titled(String word, Object... arguments) {
        return new OfficePage(Words.of(word, arguments));
    }

    /** Blocks without the frame: the answer to {@link Action#previewedAt}. */
    public static OfficePage part(Block... blocks) {
        return new OfficePage(null).with(blocks);
    }

    public OfficePage with(Block... more) {
        blocks.addAll(List.of(more));
        return this;
    }

    public OfficePage withIf(boolean wanted, Block... more) {
        return wanted ? with(more) : this;
    }

    /** A list that is worth its room only if it has rows. */
    public OfficePage withRows(Listing<?> listing) {
        return withIf(!listing.page().items().isEmpty(), listing);
    }

    /** While this holds, the page reloads its blocks every two seconds. */
    public OfficePage liveWhile(boolean changing) {
        live = changing;
        return this;
    }

    public @Nullable Object title() {
        return title;
    }

    public List<Block> blocks() {
        return List.copyOf(blocks);
    }

    public boolean live() {
        return live;
    }

    Optional<Listing<?>> listing(String name) {
        return blocks.stream()
                .flatMap(Block::parts)
                .<Listing<?>>mapMulti((block, found) -> {
                    if (block instanceof Listing<?> listing && listing.name().equals(name)) {
                        found.accept(listing);
                    }
                })
                .findFirst();
    }
}
