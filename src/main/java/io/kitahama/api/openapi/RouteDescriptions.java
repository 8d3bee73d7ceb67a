package io.kitahama.api.openapi;

import io.swagger.v3.oas.models.OpenAPI;
import io.swagger.v3.oas.models.Operation;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.regex.Pattern;
import org.springdoc.core.customizers.GlobalOpenApiCustomizer;
import org.springframework.core.io.ClassPathResource;
import org.springframework.stereotype.Component;
import org.yaml.snakeyaml.Yaml;

/** Gives each route its summary and description from {@code openapi/routes.yaml}. */
@Component
class RouteDescriptions implements GlobalOpenApiCustomizer {

    private static final Pattern AFTER_A_SENTENCE = Pattern.compile("(?<=\\.)\\s+");

    /** By method and path, such as {@code GET /orders}. */
    static Map<String, String> read() {
        try (InputStream file = new ClassPathResource("openapi/routes.yaml").getInputStream()) {
            return new Yaml().load(file);
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }

    @Override
    public void customise(OpenAPI api) {
        Map<String, String> texts = read();
        api.getPaths()
                .forEach((path, item) -> item.readOperationsMap()
                        .forEach((method, operation) -> describe(
                                operation, texts.getOrDefault(method + " " + path.replace("/api/v1", ""), ""))));
    }

    private static void describe(Operation operation, String text) {
        String[] summaryAndRest = AFTER_A_SENTENCE.split(text, 2);
        operation.setSummary(summaryAndRest[0]);
        if (summaryAndRest.length > 1) {
            operation.setDescription(operation.getDescription() + "\n\n" + summaryAndRest[1]);
        }
    }
}
