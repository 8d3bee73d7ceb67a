package io.kitahama.web;

import io.kitahama.access.Actor;
import io.kitahama.core.Message;
import java.util.List;

/** The navigation of the portal or of the back office. The layout shows the menu that serves whoever is signed in. */
public interface Menu {

    boolean serves(Actor actor);

    /** The name of the portal or the back office, shown in the masthead. */
    Message title();

    List<Group> groups(Actor actor);

    record Group(Message label, List<Item> items) {

        public static Group of(Message label, Item... items) {
            return new Group(label, List.of(items));
        }
    }

    /** One link, with a count of what waits there, such as unread notices. A count of 0 is not shown. */
    record Item(String path, Message label, long count) {

        public static Item of(String path, Message label) {
            return new Item(path, label, 0);
        }
    }
}
