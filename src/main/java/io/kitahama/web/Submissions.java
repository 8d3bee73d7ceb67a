package io.kitahama.web;

import io.kitahama.access.Caller;
import io.kitahama.core.Refusal;
import io.kitahama.core.Sha256;
import io.kitahama.platform.StoredJson;
import jakarta.servlet.http.Cookie;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.time.Duration;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import lombok.RequiredArgsConstructor;
import org.springframework.stereotype.Component;
import org.springframework.web.util.WebUtils;

/**
 * Makes a form take effect once, and carries its outcome to the next page.
 *
 * <p>Each form on a page has a token of its own. The outcome commits with the effect, so a second click finds it and
 * is answered alike. A cookie names the outcome; the session is left alone, as two clicks would race to write it.
 */
@Component
@RequiredArgsConstructor
class Submissions {

    private static final String COOKIE = "outcome";

    private static final Duration UNTIL_THE_NEXT_PAGE = Duration.ofMinutes(1);

    /** A path on this site, with nothing in it that a browser or the redirect would read as more. */
    private static final Pattern OWN_PAGE = Pattern.compile("/(?!/)[\\w/?&=%+.,:;@!*~()\\[\\]'$-]*");

    private final OutcomeStore outcomes;

    String once(Form form, Supplier<Done> work) {
        return submit(form, key -> outcomes.once(key, () -> success(work.get())));
    }

    String stepwise(Form form, Supplier<Done> work) {
        return submit(form, key -> outcomes.stepwise(key, () -> success(work.get())));
    }

    /** The outcome that this page is to show. It is shown once. */
    Optional<Outcome> take(HttpServletRequest request, HttpServletResponse response) {
        Cookie cookie = WebUtils.getCookie(request, COOKIE);
        if (cookie == null) {
            return Optional.empty();
        }
        Cookies.set(request, response, COOKIE, "", Duration.ZERO);
        return outcomes.last(cookie.getValue(), actor());
    }

    private String submit(Form form, Function<String, Outcome> work) {
        String key = claim(form);
        Outcome outcome;
        try {
            outcome = work.apply(key);
        } catch (Refusal refusal) {
            outcome = refuse(form, key, refusal);
        }
        Cookies.set(form.request(), form.response(), COOKIE, key, UNTIL_THE_NEXT_PAGE);
        return "redirect:" + outcome.location();
    }

    /** The input is part of the key: whoever goes back and changes a form means something new. */
    private String claim(Form form) {
        String token = form.has(Form.TOKEN)
                ? form.stripped(Form.TOKEN)
                : UUID.randomUUID().toString();
        String input = StoredJson.write(Form.input(form.request()));
        String key = Sha256.hex(String.join("\n", actor(), token, form.request().getRequestURI(), input));
        outcomes.claim(key, actor());
        return key;
    }

    private static Outcome success(Done done) {
        return new Outcome(done.location(), done.message(), null);
    }

    private Outcome refuse(Form form, String key, Refusal refusal) {
        String page = form.stripped(Form.PAGE);
        if (!OWN_PAGE.matcher(page).matches()) {
            throw refusal;
        }
        var refused = new Outcome.Refused(
                form.stripped(Form.NAME), FieldRefusal.fieldOf(refusal), Form.input(form.request()));
        return outcomes.keep(key, new Outcome(page, refusal.reason(), refused));
    }

    private static String actor() {
        return Caller.current().map(caller -> caller.actor().reference()).orElse("");
    }
}
