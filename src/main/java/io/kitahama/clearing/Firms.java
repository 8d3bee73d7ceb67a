package io.kitahama.clearing;

import io.kitahama.access.Actor;
import io.kitahama.access.Operation;
import io.kitahama.access.Texts;
import io.kitahama.core.Message;
import io.kitahama.core.Refusal;
import io.kitahama.platform.Sql;
import java.util.List;
import java.util.regex.Pattern;
import org.springframework.stereotype.Service;

/** The other firms that this one deals with (ギブアップ登録). */
@Service
public class Firms extends Operation<Firm> {

    private static final Pattern CODE = Pattern.compile("[A-Z0-9][A-Z0-9-]{0,31}");

    private final Sql sql;

    Firms(Sql sql) {
        super("CLEARING_FIRM", Firm.class);
        this.sql = sql;
    }

    /** By code, with those that were struck off. */
    public List<Firm> all() {
        return sql.list(
                "select * from clearing_firm order by code",
                row -> new Firm(row.text("code"), row.text("name"), row.flag("registered")));
    }

    void requireRegistered(String code) {
        if (!sql.exists("select 1 from clearing_firm where code = ? and registered", code)) {
            throw new Refusal("UNREGISTERED_FIRM", "clearing.firm.unregistered", code);
        }
    }

    @Override
    public void check(Firm firm) {
        if (!CODE.matcher(firm.code()).matches()) {
            throw new Refusal("INVALID_REQUEST", "clearing.firm.code");
        }
        Texts.required(firm.name(), Texts.LONGEST_NAME, Message.of("clearing.field.firmName"));
    }

    @Override
    public Message describe(Firm firm) {
        return Message.of(
                firm.registered() ? "clearing.firm.register" : "clearing.firm.remove", firm.code(), firm.name());
    }

    @Override
    public void carryOut(Firm firm, Actor approver) {
        sql.update(
                "insert into clearing_firm (code, name, registered) values (?, ?, ?)"
                        + " on duplicate key update name = values(name), registered = values(registered)",
                firm.code(),
                firm.name().strip(),
                firm.registered());
    }
}
