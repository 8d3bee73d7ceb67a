package io.kitahama.market.files;

import io.kitahama.access.Actor;
import io.kitahama.core.Message;
import io.kitahama.market.FileKind;
import io.kitahama.market.StoredFile;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Consumer;

/** A file that has been read, and whose effect asks for no approval of its own. */
public record PlainReading(String scope, List<Message> changes, Consumer<StoredFile> effect)
        implements FileKind.Reading {

    @Override
    public OptionalLong apply(StoredFile stored, Actor loader) {
        effect.accept(stored);
        return OptionalLong.empty();
    }
}
