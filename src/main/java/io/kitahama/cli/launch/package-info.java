/** What commands share: options, exit codes, and how the application is started and refused. */
@NullMarked
package io.kitahama.cli.launch;

import org.jspecify.annotations.NullMarked;
