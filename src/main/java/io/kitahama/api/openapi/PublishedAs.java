package io.kitahama.api.openapi;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * The name that a controller bears in the OpenAPI document, in its tag and in the schemas of its records. Generated
 * clients name their classes after these, so a controller that is split or renamed keeps the name that was released.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface PublishedAs {

    String value();
}
