package io.kitahama.market;

import io.kitahama.access.Actor;
import io.kitahama.core.Message;
import io.kitahama.tabular.InputFile;
import java.time.LocalDate;
import java.util.List;
import java.util.OptionalLong;

/** A port: one bean for each kind of file that staff upload or drop in the watched folder. */
public interface FileKind {

    /** As in the route and the folder: {@code assignment-notice}. At most 32 characters. */
    String name();

    /** Reads and checks the whole file, and changes nothing. Throws a refusal that names line and cause. */
    Reading read(InputFile file, LocalDate date);

    /** Whether an upload has to state its date. If not, it may leave it out, and is dated today. */
    default boolean needsDate() {
        return true;
    }

    /** Whether it sets everybody's margin or deadlines, and so may take a second person. */
    default boolean takesTwo() {
        return false;
    }

    /** A file that has been read. */
    interface Reading {

        /** What taking it in would change, for staff to see before and after. */
        List<Message> changes();

        /** Files of one kind and date stand side by side if their scopes differ, as two venues' prices do. */
        default String scope() {
            return "";
        }

        /**
         * Takes effect, in the transaction that stored the file; a refusal undoes both. One file is taken at a time.
         *
         * @return the approval that the effect waits for, if it needs a second person
         */
        OptionalLong apply(StoredFile stored, Actor loader);
    }
}
