/**
 * What a desk has besides its templates: the reader's permissions, the second person, words, tones and downloads. The
 * deprecated classes describe a page as blocks, and are kept for outside programs.
 */
@NullMarked
package io.kitahama.backoffice.blocks;

import org.jspecify.annotations.NullMarked;
