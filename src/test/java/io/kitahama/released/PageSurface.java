package io.kitahama.released;

import io.kitahama.testing.Visitor;
import java.util.ArrayDeque;
import java.util.HashSet;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;
import org.springframework.web.util.HtmlUtils;

/** The web pages as one line for each route, and for each field of a form. A number or a date in a path reads {@code _}. */
final class PageSurface {

    private static final Pattern LINK = Pattern.compile("href=\"(/(?:portal|backoffice|security)[^\"#]*)");
    private static final Pattern FORM = Pattern.compile("(?s)<form([^>]*)>(.*?)</form>");
    private static final Pattern ACTION = Pattern.compile("\\saction=\"([^\"?#]*)");

    /** A name that starts with an underscore belongs to the form's own workings. */
    private static final Pattern FIELD =
            Pattern.compile("<(?:input|select|textarea|button)[^>]*\\sname=\"([^\"_][^\"]*)");

    private final SortedSet<String> lines = new TreeSet<>();

    PageSurface(RequestMappingHandlerMapping routes) {
        routes.getHandlerMethods().keySet().forEach(this::addRoute);
    }

    SortedSet<String> lines() {
        return lines;
    }

    /** Follows every link from those pages, to one page of each kind, and notes the forms. */
    PageSurface walk(Visitor visitor, String... firstPages) {
        Queue<String> ahead = new ArrayDeque<>(List.of(firstPages));
        Set<String> kinds = new HashSet<>();
        while (!ahead.isEmpty()) {
            String page = ahead.remove();
            if (kinds.add(kind(page).replaceAll("=[^&]*", "")) && !page.contains("lang=")) {
                String html = visitor.get(page).text();
                FORM.matcher(html).results().forEach(form -> addForm(page, form.group(1), form.group(2)));
                found(LINK, html).map(HtmlUtils::htmlUnescape).forEach(ahead::add);
            }
        }
        return this;
    }

    private void addRoute(RequestMappingInfo route) {
        for (String path : route.getPatternValues()) {
            if (!path.startsWith("/api/")) {
                route.getMethodsCondition()
                        .getMethods()
                        .forEach(method -> lines.add(method + " " + path.replaceAll("\\{\\w+(:[^/]*)?}", "_")));
            }
        }
    }

    private void addForm(String page, String attributes, String content) {
        String method = attributes.contains("method=\"post\"") ? "POST " : "GET ";
        String action = found(ACTION, attributes).findFirst().orElse(page.replaceFirst("\\?.*", ""));
        found(FIELD, content)
                .forEach(field -> lines.add(method + kind(action) + " takes " + field.replaceAll("\\d+", "_")));
    }

    private static String kind(String path) {
        return path.replaceAll("/\\d[\\d-]*", "/_");
    }

    private static Stream<String> found(Pattern pattern, String html) {
        return pattern.matcher(html).results().map(match -> match.group(1));
    }
}
