package io.kitahama.clearing;

import io.kitahama.access.Actor;
import io.kitahama.access.Operation;
import io.kitahama.access.Texts;
import io.kitahama.clearing.offbook.ClearingFirm;
import io.kitahama.clearing.offbook.FirmRepository;
import io.kitahama.core.Message;
import io.kitahama.core.Refusal;
import java.util.List;
import java.util.regex.Pattern;
import org.springframework.stereotype.Service;

/** The other firms that this one deals with (ギブアップ登録). */
@Service
public class Firms extends Operation<Firm> {

    private static final Pattern CODE = Pattern.compile("[A-Z0-9][A-Z0-9-]{0,31}");

    private final FirmRepository firms;

    Firms(FirmRepository firms) {
        super("CLEARING_FIRM", Firm.class);
        this.firms = firms;
    }

    /** By code, with those that were struck off. */
    public List<Firm> all() {
        return firms.findAllByOrderByCode().stream().map(ClearingFirm::view).toList();
    }

    void requireRegistered(String code) {
        if (!firms.existsByCodeAndRegisteredTrue(code)) {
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
        firms.put(firm.code(), firm.name().strip(), firm.registered());
    }
}
