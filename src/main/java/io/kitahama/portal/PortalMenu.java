package io.kitahama.portal;

import io.kitahama.access.Actor;
import io.kitahama.accounts.Accounts;
import io.kitahama.calls.Deficits;
import io.kitahama.calls.MarginCalls;
import io.kitahama.core.AccountId;
import io.kitahama.core.Message;
import io.kitahama.notices.Notices;
import io.kitahama.web.Menu;
import java.util.List;
import lombok.RequiredArgsConstructor;
import org.springframework.stereotype.Component;

/** The customer's navigation. It offers trading once there is an account to trade in. */
@Component
@RequiredArgsConstructor
class PortalMenu implements Menu {

    private final Accounts accounts;
    private final Notices notices;
    private final MarginCalls calls;
    private final Deficits deficits;

    @Override
    public boolean serves(Actor actor) {
        return actor instanceof Actor.Customer;
    }

    @Override
    public Message title() {
        return Message.of("portal.name");
    }

    @Override
    public List<Group> groups(Actor actor) {
        AccountId account = ((Actor.Customer) actor).account();
        Item home = Item.of("/portal", Message.of("portal.home"));
        Item quotes = Item.of("/portal/quotes", Message.of("portal.quotes"));
        Item cash = Item.of("/portal/cash", Message.of("portal.cash"));
        Group records = Group.of(
                Message.of("portal.menu.account"),
                new Item("/portal/notices", Message.of("portal.notices"), notices.countUnread(account)),
                Item.of("/portal/reports", Message.of("portal.statements")),
                Item.of("/portal/profile", Message.of("portal.profile")));
        if (!accounts.standing(account).isOpen()) {
            Item apply = Item.of("/portal/application", Message.of("portal.application"));
            return List.of(Group.of(Message.of("portal.menu.trade"), home, apply, quotes, cash), records);
        }
        int unpaid = calls.open(account).size() + deficits.unpaid(account).size();
        return List.of(
                Group.of(
                        Message.of("portal.menu.trade"),
                        home,
                        quotes,
                        Item.of("/portal/ticket", Message.of("portal.ticket")),
                        Item.of("/portal/orders", Message.of("portal.orders")),
                        Item.of("/portal/trades", Message.of("portal.trades")),
                        Item.of("/portal/measures", Message.of("portal.measures"))),
                Group.of(
                        Message.of("portal.menu.risk"),
                        Item.of("/portal/positions", Message.of("portal.positions")),
                        Item.of("/portal/margin", Message.of("portal.margin")),
                        Item.of("/portal/what-if", Message.of("portal.whatIf")),
                        Item.of("/portal/expiries", Message.of("portal.expiries")),
                        Item.of("/portal/draws", Message.of("portal.draws"))),
                Group.of(
                        Message.of("portal.menu.money"),
                        Item.of("/portal/transfers", Message.of("portal.transfers")),
                        cash,
                        new Item("/portal/calls", Message.of("portal.calls"), unpaid)),
                records);
    }
}
