/** The routes that exist only where no trade is real: the sandbox's and the practice exchange's. */
@NullMarked
package io.kitahama.api.sandbox;

import org.jspecify.annotations.NullMarked;
