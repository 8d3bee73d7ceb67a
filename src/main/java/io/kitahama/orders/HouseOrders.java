package io.kitahama.orders;

import io.kitahama.access.Actor;
import io.kitahama.access.AuditTrail;
import io.kitahama.access.Role;
import io.kitahama.accounts.Accounts;
import io.kitahama.core.AccountId;
import io.kitahama.core.Message;
import lombok.AccessLevel;
import lombok.RequiredArgsConstructor;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** The firm's own orders (自己). They pass the same checks as a customer's, on the firm's own account. */
@Service
@RequiredArgsConstructor(access = AccessLevel.PACKAGE)
public class HouseOrders {

    private final Accounts accounts;
    private final Orders orders;
    private final AuditTrail trail;

    /** Returns the order's id. */
    @Transactional
    public long place(Actor who, OrderTicket ticket) {
        who.require(Role.OPERATIONS);
        AccountId house = accounts.house();
        long id = orders.accept(house, ticket);
        trail.record(who, house, Message.of("orders.trail.house", Long.toString(id)), null, ticket);
        return id;
    }
}
