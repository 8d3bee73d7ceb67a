package io.kitahama.api.openapi;

import static org.assertj.core.api.Assertions.assertThat;

import io.kitahama.testing.BrokerTest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class OpenApiDocumentTest extends BrokerTest {

    @Test
    void everyRouteHasASummaryAndNoSummaryLacksItsRoute() {
        Map<String, JsonNode> routes = routes(document());

        assertThat(routes)
                .allSatisfy((route, operation) -> assertThat(
                                operation.path("summary").asString(""))
                        .as(route)
                        .matches("[A-Z][^`]{5,110}\\."));
        assertThat(routes.keySet())
                .containsExactlyInAnyOrderElementsOf(RouteDescriptions.read().keySet());
    }

    @Test
    void aRouteSaysWhoMayCallItAndWhatItMayLeaveOut() {
        Map<String, JsonNode> routes = routes(document());
        JsonNode pause = routes.get("POST /staff/liquidations/pause");

        assertThat(pause.get("description").asString())
                .contains("**For:** risk.", "`FULL`", "second person", "paused for all");
        assertThat(pause.at("/requestBody/description").asString()).isEqualTo("Optional fields: `account`.");
        assertThat(routes.get("GET /orders/{id}").get("description").asString()).isEqualTo("**For:** customer.");
    }

    /** A generated client names its classes after tags and schemas, and its methods after operation ids. */
    @Test
    void noTagOperationIdOrSchemaNameHasGone() throws IOException {
        JsonNode document = document();
        Set<String> names = new TreeSet<>(document.at("/components/schemas").propertyNames());
        routes(document)
                .forEach((route, operation) ->
                        names.add(route + " " + operation.at("/tags/0").asString() + " "
                                + operation.get("operationId").asString()));

        assertThat(Files.readAllLines(Path.of("src/test/resources/openapi-names.txt")))
                .filteredOn(name -> !names.contains(name))
                .isEmpty();
    }

    @Test
    void thePageAndAllThatItLoadsAreServedToAStranger() {
        String page = people().visitor().get("/api-docs.html").text();

        assertThat(Pattern.compile("(?:src|href)=\"([^\"]+)")
                        .matcher(page)
                        .results()
                        .map(link -> link.group(1)))
                .hasSize(4)
                .allSatisfy(path -> assertThat(people().visitor().get(path).status())
                        .as(path)
                        .isEqualTo(200));
    }

    private JsonNode document() {
        return people().anonymous().send("GET", "/v3/api-docs", new byte[0]).ok();
    }

    private static Map<String, JsonNode> routes(JsonNode document) {
        Map<String, JsonNode> routes = new TreeMap<>();
        document.get("paths")
                .forEachEntry((path, methods) -> methods.forEachEntry((method, operation) ->
                        routes.put(method.toUpperCase(Locale.ROOT) + " " + path.replace("/api/v1", ""), operation)));
        return routes;
    }
}
