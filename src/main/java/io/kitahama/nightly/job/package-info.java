/** The night's steps, and how Spring Batch shares them out, resumes them and does them over. */
@NullMarked
package io.kitahama.nightly.job;

import org.jspecify.annotations.NullMarked;
