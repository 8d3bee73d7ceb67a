/** Works out and stores each night's margin figures for many accounts at once. */
@NullMarked
package io.kitahama.margin.daily;

import org.jspecify.annotations.NullMarked;
