package io.kitahama.fix.session;

import io.kitahama.core.Effect;
import io.kitahama.fix.settings.FixSettings;
import io.kitahama.market.IssueCodes;
import io.kitahama.orders.OrderPurposes;
import io.kitahama.orders.VenueRequest;
import io.kitahama.platform.BackgroundWork;
import quickfix.FieldNotFound;
import quickfix.IncorrectTagValue;
import quickfix.Message;
import quickfix.field.Account;
import quickfix.field.ClOrdID;
import quickfix.field.PositionEffect;
import quickfix.field.SecurityID;
import quickfix.field.SecurityIDSource;
import quickfix.fix44.NewOrderSingle;
import quickfix.fix44.OrderCancelReplaceRequest;

/** The fields of a request that only some members want, each by its setting. */
public record OrderFields(FixSettings settings, OrderPurposes purposes, IssueCodes issueCodes)
        implements BackgroundWork {

    /** Does nothing to a message that is about no order. */
    void addTo(Message request) throws FieldNotFound, IncorrectTagValue {
        if (!request.isSetField(ClOrdID.FIELD)) {
            return;
        }
        if (settings.account() != null || settings.houseAccount() != null || settings.positionEffect()) {
            purposes.of(request.getString(ClOrdID.FIELD)).ifPresent(purpose -> add(purpose, request));
        }
        if (settings.securityId()) {
            issueCodes.codeOf(settings.instruments().read(request)).ifPresent(code -> {
                request.setString(SecurityID.FIELD, code);
                request.setString(SecurityIDSource.FIELD, SecurityIDSource.EXCHANGE_SYMBOL);
            });
        }
    }

    private void add(OrderPurposes.Purpose purpose, Message request) {
        boolean house = purpose.capacity() == VenueRequest.Capacity.HOUSE && settings.houseAccount() != null;
        String account = house ? settings.houseAccount() : settings.account();
        if (account != null) {
            request.setString(
                    Account.FIELD,
                    account.replace("{account}", purpose.account().toString()));
        }
        boolean statesTerms = request instanceof NewOrderSingle || request instanceof OrderCancelReplaceRequest;
        if (settings.positionEffect() && statesTerms && purpose.effect() != null) {
            request.setChar(
                    PositionEffect.FIELD, purpose.effect() == Effect.OPEN ? PositionEffect.OPEN : PositionEffect.CLOSE);
        }
    }

    @Override
    public void poll() {
        if (settings.securityId()) {
            issueCodes.prepare();
        }
    }

    @Override
    public boolean oneInstanceAtATime() {
        return false;
    }
}
