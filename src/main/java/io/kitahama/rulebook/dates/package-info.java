/** Works out holidays, session times and contract months from their rules. */
@NullMarked
package io.kitahama.rulebook.dates;

import org.jspecify.annotations.NullMarked;
