package io.kitahama.api.openapi;

import io.swagger.v3.core.jackson.TypeNameResolver;
import org.springdoc.core.service.OpenAPIService;

/**
 * Names tags and schemas as clients know them. A schema bears its class's full name, as modules have records of the
 * same name, but without the subpackage of the API in which it lies.
 */
final class PublishedNames extends TypeNameResolver {

    private static final String API = "io.kitahama.api.";

    static String tag(Class<?> controller) {
        return OpenAPIService.splitCamelCase(name(controller));
    }

    static String schema(Class<?> type) {
        return type.getName().startsWith(API)
                ? API + name(type)
                : type.getName().replace('$', '.');
    }

    @Override
    protected String getNameOfClass(Class<?> type) {
        return schema(type);
    }

    private static String name(Class<?> type) {
        if (type.getEnclosingClass() != null) {
            return name(type.getEnclosingClass()) + "." + type.getSimpleName();
        }
        PublishedAs published = type.getAnnotation(PublishedAs.class);
        return published == null ? type.getSimpleName() : published.value();
    }
}
