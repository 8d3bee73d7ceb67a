package io.kitahama.draw.methods;

import io.kitahama.core.Sha256;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.HexFormat;

/** The random numbers of a draw: SHA-256 of the seed and a counter, which any language can repeat. */
final class SeededNumbers {

    private final MessageDigest digest = Sha256.digest();
    private final ByteBuffer seedAndCounter;
    private ByteBuffer block = ByteBuffer.allocate(0);
    private long counter;

    SeededNumbers(String seed) {
        byte[] bytes = HexFormat.of().parseHex(seed);
        seedAndCounter = ByteBuffer.allocate(bytes.length + Long.BYTES).put(bytes);
    }

    /** From 0 to {@code bound - 1}, each exactly as likely: a word in the last, incomplete run is thrown away. */
    long below(long bound) {
        while (true) {
            long word = nextWord() >>> 1;
            long value = word % bound;
            if (word - value <= Long.MAX_VALUE - (bound - 1)) {
                return value;
            }
        }
    }

    private long nextWord() {
        if (!block.hasRemaining()) {
            seedAndCounter.putLong(seedAndCounter.position(), counter++);
            block = ByteBuffer.wrap(digest.digest(seedAndCounter.array()));
        }
        return block.getLong();
    }
}
