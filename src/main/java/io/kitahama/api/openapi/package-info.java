/** The OpenAPI document, which {@code /api-docs.html} shows. */
@NullMarked
package io.kitahama.api.openapi;

import org.jspecify.annotations.NullMarked;
