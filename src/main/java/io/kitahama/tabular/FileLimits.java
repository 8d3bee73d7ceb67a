package io.kitahama.tabular;

import io.kitahama.tabular.decoding.Unpacked;

/**
 * The most that a file may hold. Each limit is well above real use; past it a file is refused. The limits on packing
 * are in {@link Unpacked}.
 */
public final class FileLimits {

    static final int MEGABYTE = 1 << 20;

    /** Of a file as it is stored. */
    public static final long FILE_BYTES = 1024L * MEGABYTE;

    /** Of what a gzip or zip file holds. */
    public static final long UNPACKED_BYTES = 1024L * MEGABYTE;

    /** Of a pipe or a workbook, which have to be held in memory. */
    static final int HELD_BYTES = 64 * MEGABYTE;

    static final long ROWS = 20_000_000;
    static final int COLUMNS = 1_000;
    static final int ROW_CHARACTERS = 65_536;

    /** Of an account number, a series name or the like. */
    static final int CODE_CHARACTERS = 128;

    /** The header is looked for in this many rows. */
    static final int HEADER_ROWS = 100;

    private FileLimits() {}
}
