/** The practice exchange's FIX messages: execution reports, order statuses and market data. */
@NullMarked
package io.kitahama.practice.gateway;

import org.jspecify.annotations.NullMarked;
