package io.kitahama.live;

import static org.assertj.core.api.Assertions.assertThat;

import io.kitahama.access.Totp;
import io.kitahama.testing.Api;
import io.kitahama.testing.People;
import io.kitahama.testing.Visitor;
import java.time.Instant;
import java.util.regex.Pattern;

/** How people get in, by the web pages and their mail alone. Everybody chooses {@link People#PASSWORD}. */
record FrontDoor(LiveBroker broker, int port) {

    /** Sets up the second factor at the first login, and gives a program with the token that is issued then. */
    Api staff(String login) {
        Visitor visitor = loggedIn(login);
        var totp = new Totp(shown("secret", visitor.get("/security/second-factor")));
        visitor.post("/security/second-factor", "current", People.PASSWORD, "code", totp.codeAt(Instant.now()));
        return withToken(visitor);
    }

    Api customer(String account, String address) {
        var visitor = new Visitor(port);
        visitor.get("/password/forgot");
        visitor.post("/password/forgot", "username", account);
        choosePassword(address);
        return withToken(loggedIn(account));
    }

    /** By the link that was mailed there. */
    void choosePassword(String address) {
        String link = LiveBroker.SITE + "/password/reset?token=";
        String token = find(Pattern.quote(link) + "(\\S+)", broker.mail(address, link));
        var visitor = new Visitor(port);
        visitor.get("/password/reset?token=" + token);
        Api.Reply reset = visitor.post("/password/reset", "token", token, "password", People.PASSWORD);
        assertThat(reset.redirect()).isEqualTo("/login?reset");
    }

    private Visitor loggedIn(String login) {
        var visitor = new Visitor(port);
        assertThat(visitor.logIn(new People.Credentials(login, People.PASSWORD, "")))
                .isEqualTo("/");
        return visitor;
    }

    private Api withToken(Visitor visitor) {
        visitor.get("/security");
        Api.Reply issued =
                visitor.post("/security/tokens", "name", "Test", "scope", "FULL", "current", People.PASSWORD);
        return Api.anonymous(port).withToken(shown("issued", issued));
    }

    private static String shown(String id, Api.Reply page) {
        return find("id=\"" + id + "\">([^<]+)<", page.text());
    }

    private static String find(String pattern, String text) {
        return Pattern.compile(pattern)
                .matcher(text)
                .results()
                .findFirst()
                .orElseThrow(() -> new AssertionError("No " + pattern + " in " + text))
                .group(1);
    }
}
