package io.kitahama.cli.launch;

import io.kitahama.rulebook.Rulebook;
import picocli.CommandLine.Option;

/** The flag that picks a rulebook, for every command that needs one. */
public final class RulebookOption {

    @Option(
            names = "--rulebook",
            paramLabel = "NAME|FILE",
            description = "yen (the default), dollar, or your own rulebook file.")
    public String nameOrPath = "yen";

    public Rulebook open() {
        return Rulebook.named(nameOrPath);
    }
}
