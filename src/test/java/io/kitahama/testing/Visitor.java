package io.kitahama.testing;

import java.net.CookieManager;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Somebody on the web pages, without a browser: keeps cookies and the last CSRF token seen, and follows no redirect. */
public final class Visitor {

    private static final Pattern CSRF_FIELD = Pattern.compile("name=\"_csrf\" value=\"([^\"]+)\"");

    private final HttpClient http = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .cookieHandler(new CookieManager())
            .build();
    private final int port;
    private String language = "en";
    private String csrfToken = "";

    public Visitor(int port) {
        this.port = port;
    }

    public Visitor speaking(String acceptLanguage) {
        language = acceptLanguage;
        return this;
    }

    /** Returns where the login form sends them. */
    public String logIn(People.Credentials credentials) {
        get("/login");
        return post(
                        "/login",
                        "username",
                        credentials.login(),
                        "password",
                        credentials.password(),
                        "code",
                        credentials.code())
                .redirect();
    }

    public Api.Reply get(String path) {
        return submit("GET", path);
    }

    /** Posts a form, given as names and values in turn. */
    public Api.Reply post(String path, Object... fields) {
        return submit("POST", path, fields);
    }

    public Api.Reply submit(String method, String path, Object... fields) {
        String form = IntStream.range(0, fields.length / 2)
                .mapToObj(pair -> fields[2 * pair] + "="
                        + URLEncoder.encode(fields[2 * pair + 1].toString(), StandardCharsets.UTF_8))
                .collect(Collectors.joining("&"));
        Api.Reply reply = Api.exchange(
                http,
                HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + path))
                        .header("Accept", "text/html,*/*")
                        .header("Accept-Language", language)
                        .header("Content-Type", "application/x-www-form-urlencoded")
                        .header("X-CSRF-TOKEN", csrfToken)
                        .method(method, BodyPublishers.ofString(form)));
        CSRF_FIELD.matcher(reply.text()).results().findFirst().ifPresent(field -> csrfToken = field.group(1));
        return reply;
    }
}
