package io.kitahama.web;

import io.kitahama.access.Actor;
import io.kitahama.access.Caller;
import io.kitahama.access.Role;
import io.kitahama.core.Message;
import io.kitahama.core.Refusal;
import io.kitahama.platform.Installation;
import io.kitahama.platform.Purpose;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.http.HttpServletRequest;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.time.Clock;
import java.time.Instant;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.web.util.UriComponentsBuilder;

/** What a template knows, as {@code ui}, of the request that it answers: who asks, where they are, and their forms. */
public final class Screen {

    private final HttpServletRequest request;
    private final @Nullable Outcome outcome;
    private final List<Menu> menus;
    private final Clock clock;
    private final Installation installation;
    private boolean refusalPlaced;

    Screen(
            HttpServletRequest request,
            @Nullable Outcome outcome,
            List<Menu> menus,
            Clock clock,
            Installation installation) {
        this.request = request;
        this.outcome = outcome;
        this.menus = menus;
        this.clock = clock;
        this.installation = installation;
    }

    public @Nullable Actor actor() {
        return Caller.current().map(Caller::actor).orElse(null);
    }

    /** Whether whoever is signed in holds any of the roles named. It hides controls; routes guard themselves. */
    public boolean may(String... roles) {
        Actor actor = actor();
        return actor != null && Arrays.stream(roles).map(Role::valueOf).anyMatch(actor::has);
    }

    public @Nullable Menu menu() {
        Actor actor = actor();
        return menus.stream()
                .filter(menu -> actor != null && menu.serves(actor))
                .findFirst()
                .orElse(null);
    }

    /** The path of the menu item that this page is, or lies under. */
    public String section(List<Menu.Group> groups) {
        String here = request.getRequestURI() + "/";
        return groups.stream()
                .flatMap(group -> group.items().stream())
                .map(Menu.Item::path)
                .filter(path -> here.startsWith(path + "/"))
                .max(Comparator.comparingInt(String::length))
                .orElse("");
    }

    /** By the broker's clock. */
    public Instant now() {
        return clock.instant();
    }

    public Purpose purpose() {
        return installation.purpose();
    }

    public boolean practice() {
        return installation.isPractice();
    }

    /** This page, with its query. */
    public String here() {
        return link().build().toUriString();
    }

    /** This page with one parameter changed, or removed by a null. A list goes back to its start, unless only the
     * language changes. */
    public String with(String name, @Nullable Object value) {
        UriComponentsBuilder link = link().replaceQueryParam(name);
        if (!name.equals(Languages.PARAMETER)) {
            link.replaceQueryParam("cursor");
        }
        if (value != null) {
            link.queryParam(name, URLEncoder.encode(value.toString(), StandardCharsets.UTF_8));
        }
        return link.build().toUriString();
    }

    /** Another page, with this one's query. */
    public String at(String path) {
        return link().replacePath(path).build().toUriString();
    }

    /** A parameter of the request; empty if there is none. */
    public String parameter(String name) {
        return Objects.requireNonNullElse(request.getParameter(name), "");
    }

    /** A form that posts. The name is unique on its page. */
    public FormState form(String name) {
        Outcome.Refused refused = outcome == null ? null : outcome.refused();
        if (outcome == null || refused == null || !refused.form().equals(name)) {
            return new FormState(name, Map.of(), null, "");
        }
        refusalPlaced = true;
        return new FormState(name, refused.input(), outcome.message(), refused.field());
    }

    /** The form that posts to a path, named after it: {@code /backoffice/users/7/roles} is {@code users-7-roles}. */
    public FormState formAt(String path) {
        return form(path.substring(path.indexOf('/', 1) + 1).replace('/', '-'));
    }

    /** A form that is sent by GET. It shows the request's own parameters, and what {@link Form#attempt} caught. */
    public FormState query() {
        Map<String, List<String>> input = Form.input(request);
        return request.getAttribute(Form.ATTEMPT) instanceof Refusal refusal
                ? new FormState("query", input, refusal.reason(), FieldRefusal.fieldOf(refusal))
                : new FormState("query", input, null, "");
    }

    /** The confirmation of the form that led to this page, if it succeeded. */
    public @Nullable Message done() {
        return outcome != null && outcome.succeeded() ? outcome.message() : null;
    }

    /** A refusal whose form is no longer on the page. Call it after the page's forms have been drawn. */
    public @Nullable Message strayRefusal() {
        return outcome != null && !outcome.succeeded() && !refusalPlaced ? outcome.message() : null;
    }

    /** On the error page: the refusal that led there, if one did. */
    public @Nullable Message failure() {
        return request.getAttribute(RefusalStatuses.REASON) instanceof Message reason ? reason : null;
    }

    /** The answer to a POST and the error page cannot be fetched again, so their links lead to the home page. */
    private UriComponentsBuilder link() {
        boolean addressable =
                request.getMethod().equals("GET") && request.getAttribute(RequestDispatcher.ERROR_STATUS_CODE) == null;
        return UriComponentsBuilder.fromPath(addressable ? request.getRequestURI() : "/")
                .query(addressable ? Objects.requireNonNullElse(request.getQueryString(), "") : "")
                .replaceQueryParam(Languages.PARAMETER);
    }
}
