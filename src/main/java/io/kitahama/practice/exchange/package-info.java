/** Runs the matching engine as an exchange: in stored steps, with a market maker and one member. */
@NullMarked
package io.kitahama.practice.exchange;

import org.jspecify.annotations.NullMarked;
