/** The settings under {@code kitahama.fix}, and their check at start-up. */
@NullMarked
package io.kitahama.fix.settings;

import org.jspecify.annotations.NullMarked;
