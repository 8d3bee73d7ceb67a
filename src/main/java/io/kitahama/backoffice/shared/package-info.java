/** What every desk's pages share: lists with their CSV export, the looks of values, and the options of fields. */
@NullMarked
package io.kitahama.backoffice.shared;

import org.jspecify.annotations.NullMarked;
