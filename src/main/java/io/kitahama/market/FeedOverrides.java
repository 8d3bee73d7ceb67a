package io.kitahama.market;

import io.kitahama.access.Actor;
import io.kitahama.access.ApprovalKind;
import io.kitahama.access.Role;
import io.kitahama.access.Texts;
import io.kitahama.core.Message;
import io.kitahama.core.Refusal;
import lombok.AccessLevel;
import lombok.RequiredArgsConstructor;
import org.springframework.stereotype.Component;

/** Lets accounts open and withdraw at the last prices while the feed is silent. It takes two people in the risk role. */
@Component
@RequiredArgsConstructor(access = AccessLevel.PACKAGE)
public class FeedOverrides implements ApprovalKind<FeedOverrides.Request> {

    /** It holds until the feed is back or the trading day ends. */
    public record Request(String reason) {
        public Request {
            reason = Texts.reason(reason);
        }
    }

    private final FeedWatch feed;

    @Override
    public String name() {
        return "FEED_OVERRIDE";
    }

    @Override
    public Class<Request> payloadType() {
        return Request.class;
    }

    @Override
    public Role role() {
        return Role.RISK;
    }

    @Override
    public void check(Request request) {
        if (!feed.isSilent()) {
            throw new Refusal("NO_CHANGE", "market.feed.notSilent");
        }
    }

    @Override
    public Message describe(Request request) {
        return Message.of("market.feed.override", request.reason());
    }

    @Override
    public void carryOut(Request request, Actor approver) {
        feed.override();
    }
}
