package io.kitahama.backoffice;

import static org.assertj.core.api.Assertions.assertThat;

import io.kitahama.access.Role;
import org.junit.jupiter.api.Test;

class SessionsDeskTest extends DeskTest {

    @Test
    void staffSeeWhyASessionIsDownSearchItsMessagesAndSetItsNumbers() {
        assertThat(clerk.reads("/sessions")).contains("No instance has dialled");
        RefusedLogon.write(sql, clock.instant());

        assertThat(clerk.reads("")).contains("The FIX order session is down");
        assertThat(clerk.reads("/sessions"))
                .contains("Orders Down", "Market data Logged on", "Next from the member 812", "パスワードの<有効期限>切れ");
        assertThat(clerk.reads("/sessions/messages?containing=554"))
                .contains("35=A")
                .doesNotContain("35=D");
        assertThat(clerk.reads("/sessions/messages?fixOrder=7&date=2025-04-01&fixDirection=OUT&order=ascending"))
                .contains("New order")
                .doesNotContain("35=A");
        assertThat(clerk.reads("/sessions/messages?date=2025-04-02")).doesNotContain("35=");

        assertThat(clerk.tries("/sessions", "/sessions/numbers", "nextIn", "0", "reason", "A slip"))
                .contains("from 1 to");
        assertThat(ask("/sessions", "/sessions/numbers", "nextIn", "1", "reason", "They have reset"))
                .contains("Next from the member: 1. Next to the member: unchanged.");
        assertThat(clerk.reads("/sessions")).contains("Approved sequence numbers wait");
        assertThat(Clerk.with(people(), Role.RISK).reads("/sessions")).doesNotContain("Set sequence numbers");
    }
}
