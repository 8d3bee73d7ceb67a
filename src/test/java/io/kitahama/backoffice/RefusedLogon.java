package io.kitahama.backoffice;

import io.kitahama.testing.TestSql;
import java.time.Instant;

/** What another instance leaves in the database when the member refuses its logon. */
final class RefusedLogon {

    private static final String SESSION = "FIX.4.4:KITAHAMA->PRACTICE";

    private RefusedLogon() {}

    static void write(TestSql sql, Instant at) {
        sql.update("insert into fix_session values (?, ?, 812, 640)", SESSION, at);
        sql.update("insert into fix_link values (?, true, false, ?, ?)", SESSION, at, Instant.now());
        sql.update(
                "insert into fix_link values ('FIX.4.4:KITAHAMA-MD->PRACTICE', false, true, ?, ?)", at, Instant.now());
        String event = "insert into fix_event (session_name, happened_at, kind, detail) values (?, ?, ?, ?)";
        sql.update(event, SESSION, at, "LINK_LOST", "Timed out waiting for heartbeat");
        sql.update(event, SESSION, at, "LOGON_REFUSED", "Password expired / パスワードの<有効期限>切れ");
        String line = """
                insert into fix_log (session_name, logged_at, direction, message_type, sequence_number, order_id, body)
                values (?, ?, ?, ?, ?, ?, ?)""";
        String header = "|49=KITAHAMA|52=20250401-00:00:00.000|56=PRACTICE|";
        sql.update(
                line,
                SESSION,
                at,
                "OUT",
                "D",
                638,
                7,
                "8=FIX.4.4|9=160|35=D|34=638" + header
                        + "11=7-1|21=1|38=1|40=2|44=29900|54=1|55=NK225MF|59=0|60=20250401-00:00:00.000|200=202506|10=071|");
        sql.update(line, SESSION, at, "OUT", "A", 639, null, "8=FIX.4.4|9=88|35=A|34=639" + header + "554=***|10=004|");
    }
}
