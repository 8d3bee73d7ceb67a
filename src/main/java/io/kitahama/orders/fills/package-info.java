/** Books fills, busts and corrections into lots and cash, and looks at each fill for unfair trading. */
@NullMarked
package io.kitahama.orders.fills;

import org.jspecify.annotations.NullMarked;
