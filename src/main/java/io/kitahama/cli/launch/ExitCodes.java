package io.kitahama.cli.launch;

/** What a command returns to the shell. */
public final class ExitCodes {

    public static final int SUCCESS = 0;
    public static final int FAILED_CHECK = 1;
    public static final int BAD_INPUT = 2;

    private ExitCodes() {}
}
