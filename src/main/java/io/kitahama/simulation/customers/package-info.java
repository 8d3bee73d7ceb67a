/** Generated customers, ordinary and greedy, who trade through the real services. */
@NullMarked
package io.kitahama.simulation.customers;

import org.jspecify.annotations.NullMarked;
