package io.kitahama.released;

import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import tools.jackson.databind.JsonNode;

/** An OpenAPI document as one line for each route, parameter, field and constant that a program could rely on. */
record ApiSurface(JsonNode document) {

    SortedSet<String> lines() {
        SortedSet<String> lines = new TreeSet<>();
        document.get("paths")
                .forEachEntry((path, methods) -> methods.forEachEntry((method, operation) -> {
                    String route = method.toUpperCase(Locale.ROOT) + " " + path;
                    lines.add(route);
                    operation
                            .path("parameters")
                            .forEach(each ->
                                    lines.add(route + " ?" + each.path("name").asString("")));
                    operation
                            .at("/requestBody/content")
                            .forEach(body -> walk(body.path("schema"), route + " takes ", Set.of(), lines));
                    operation.path("responses").forEachEntry((status, response) -> {
                        if (status.startsWith("2")) {
                            lines.add(route + " answers " + status);
                            response.path("content")
                                    .forEach(body -> walk(body.path("schema"), route + " gives ", Set.of(), lines));
                        }
                    });
                }));
        return lines;
    }

    private void walk(JsonNode schema, String place, Set<String> within, Set<String> lines) {
        if (schema.has("$ref")) {
            Set<String> deeper = new HashSet<>(within);
            String reference = schema.get("$ref").asString();
            if (deeper.add(reference)) {
                walk(document.at(reference.substring(1)), place, deeper, lines);
            }
        }
        schema.path("enum").forEach(constant -> lines.add(place + "=" + constant.asString("null")));
        schema.path("oneOf").forEach(form -> walk(form, place, within, lines));
        if (schema.has("items")) {
            walk(schema.get("items"), place, within, lines);
        }
        schema.path("properties").forEachEntry((name, field) -> {
            lines.add(place + "." + name);
            walk(field, place + "." + name, within, lines);
        });
    }
}
