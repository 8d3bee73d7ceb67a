package io.kitahama.fix;

import io.kitahama.core.Message;
import java.time.Instant;

/**
 * A message to or from the member.
 *
 * @param type its MsgType
 * @param body with | between fields, and without passwords
 */
public record LoggedMessage(
        long id, String session, Instant at, Direction direction, String type, long sequence, String body) {

    public enum Direction {
        IN,
        OUT;

        public Message label() {
            return Message.of("fix.direction." + name());
        }
    }
}
