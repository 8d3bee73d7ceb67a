package io.kitahama.examples;

import static org.assertj.core.api.Assertions.assertThat;

import io.kitahama.testing.CommandRun;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** Runs the README's command lines as they are written, on the files in {@code examples}. */
class ReadmeTest {

    private static final String PROGRAM = "java -jar target/kitahama.jar ";

    @Test
    void marginExplainsSpan() throws IOException {
        assertThat(run("margin --positions").lines()).contains("B,NK225,intra,spread 1 (* / *): 0.1 x 60000,6000");
    }

    @Test
    void marginWorksOutVar() throws IOException {
        CommandRun run = run("margin --model var");

        assertThat(run.lines()).hasSize(4).startsWith("account,var,nov,requirement");
        assertThat(run.err()).doesNotContain("history");
    }

    @Test
    void assignHandsOutTheWholeNotice() throws IOException {
        assertThat(column(run("assign"), "assigned").sum()).isEqualTo(30);
    }

    @Test
    void theDrawRecordVerifies() throws IOException {
        assertThat(run("verify-draw").lines().get(1)).startsWith("verified,NK225OP:2025-04:P:33000,");
    }

    @Test
    void theReplayBringsCallsLiquidationsAndAssignmentsAndTheBooksBalance() throws IOException {
        CommandRun replay = run("replay");

        assertThat(column(replay, "trial_balance")).hasSize(9).containsOnly(0L);
        assertThat(List.of("margin_calls", "liquidated", "exercised", "assigned"))
                .allMatch(name -> column(replay, name).sum() > 0);
        assertThat(replay.err()).contains("The audit is clean");
    }

    private static CommandRun run(String start) throws IOException {
        List<String> lines = Files.readString(Path.of("README.md"))
                .replaceAll("\\\\\\R", " ")
                .lines()
                .map(String::strip)
                .filter(line -> line.startsWith(PROGRAM + start))
                .toList();
        assertThat(lines).as("the README's lines for " + start).hasSize(1);
        String arguments = lines.get(0).substring(PROGRAM.length()).replaceFirst(" +#.*", "");

        CommandRun run = CommandRun.of((Object[]) arguments.split(" +"));

        assertThat(run.exitCode()).as(run.err()).isZero();
        return run;
    }

    private static LongStream column(CommandRun run, String name) {
        int index = List.of(run.lines().get(0).split(",", -1)).indexOf(name);
        return run.lines().stream().skip(1).mapToLong(row -> Long.parseLong(row.split(",", -1)[index]));
    }
}
