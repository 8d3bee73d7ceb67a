/** How files come in and are kept, and how staff see that one is due for renewal. */
@NullMarked
package io.kitahama.market.files;

import org.jspecify.annotations.NullMarked;
