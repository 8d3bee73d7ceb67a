package io.kitahama.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.management.HotSpotDiagnosticMXBean;
import io.kitahama.core.Sha256;
import io.kitahama.draw.AssignmentMethod;
import io.kitahama.draw.Draw;
import io.kitahama.draw.DrawKey;
import io.kitahama.draw.ShortLot;
import java.lang.management.ManagementFactory;
import java.security.MessageDigest;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.IntSupplier;

/**
 * A draw from a million accounts, against sorting and hashing them.
 *
 * <p>The draw is whole: sorting, pseudonyms, hashes, sampling and the result by account. Neither side reads or writes a
 * file. {@code -Daccounts} sets the size, and {@code -Dprefix=A} makes names of the account numbers.
 *
 * <p>Half of the contracts are assigned, and each time is the median of three rounds.
 */
public final class DrawBenchmark {

    private static final int ROUNDS = 3;
    private static final DrawKey KEY = DrawKey.fromText("benchmark");
    private static final LocalDate DAY = LocalDate.of(2025, 4, 11);

    private static int sink;

    private DrawBenchmark() {}

    public static void main(String[] arguments) {
        // Else the collection before each round hands the heap back, and the round pays to get it again.
        ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class).setVMOption("MaxHeapFreeRatio", "100");
        List<ShortLot> pool = pool(Integer.getInteger("accounts", 1_000_000), System.getProperty("prefix", ""));
        long size = pool.stream().mapToLong(ShortLot::quantity).sum();
        Draw.of(KEY, "warm-up", DAY, AssignmentMethod.RANDOM, pool, size / 2)
                .assigned()
                .forEach((account, lots) -> sink++);
        System.out.println("method,accounts,pool,notice,baseline_ms,draw_ms,ratio");
        for (AssignmentMethod method : AssignmentMethod.values()) {
            long notice = size / 2;
            double[] baseline = new double[ROUNDS];
            double[] draw = new double[ROUNDS];
            for (int round = 0; round < ROUNDS; round++) {
                baseline[round] = milliseconds(() -> sortAndHash(pool));
                draw[round] = milliseconds(() ->
                        Draw.of(KEY, "S", DAY, method, pool, notice).assigned().size());
            }
            System.out.printf(
                    Locale.ROOT,
                    "%s,%d,%d,%d,%.0f,%.0f,%.2f%n",
                    method.label(),
                    pool.size(),
                    size,
                    notice,
                    median(baseline),
                    median(draw),
                    median(draw) / median(baseline));
        }
        System.err.println("checksum " + sink);
    }

    /** Accounts of 1 to 10 lots, sold at any second of 60 days, in no order. */
    private static List<ShortLot> pool(int accounts, String prefix) {
        var random = new Random(1);
        List<Integer> numbers = new ArrayList<>();
        for (int account = 0; account < accounts; account++) {
            numbers.add(10_000_000 + account);
        }
        Collections.shuffle(numbers, random);
        Instant first = Instant.parse("2025-02-01T00:00:00Z");
        return numbers.stream()
                .map(number -> new ShortLot(
                        prefix + number, 1L + random.nextInt(10), first.plusSeconds(random.nextInt(60 * 86_400))))
                .toList();
    }

    private static int sortAndHash(List<ShortLot> pool) {
        List<ShortLot> sorted = new ArrayList<>(pool);
        sorted.sort(Comparator.comparing(ShortLot::account));
        MessageDigest digest = Sha256.digest();
        for (ShortLot lot : sorted) {
            digest.update((lot.account() + "," + lot.quantity() + "\n").getBytes(UTF_8));
        }
        return digest.digest()[0];
    }

    private static double milliseconds(IntSupplier work) {
        System.gc();
        long start = System.nanoTime();
        sink += work.getAsInt();
        return (System.nanoTime() - start) / 1e6;
    }

    private static double median(double[] times) {
        return Arrays.stream(times).sorted().toArray()[times.length / 2];
    }
}
