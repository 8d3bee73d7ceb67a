package io.kitahama.market.files;

import io.kitahama.core.Sha256;
import io.kitahama.tabular.InputFile;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;

/** A file as it is kept: gzipped, whichever way it came. */
public final class PackedFile {

    private final String name;
    private final String sha256;
    private final byte[] gzipped;

    private PackedFile(String name, String sha256, byte[] gzipped) {
        this.name = name;
        this.sha256 = sha256;
        this.gzipped = gzipped;
    }

    public static PackedFile of(InputFile file) {
        return file.read(content -> pack(file.name(), content));
    }

    private static PackedFile pack(String name, InputStream content) throws IOException {
        MessageDigest digest = Sha256.digest();
        var packed = new ByteArrayOutputStream();
        try (OutputStream gzip = new QuickGzip(packed)) {
            new DigestInputStream(content, digest).transferTo(gzip);
        }
        return new PackedFile(name, HexFormat.of().formatHex(digest.digest()), packed.toByteArray());
    }

    String name() {
        return name;
    }

    public String sha256() {
        return sha256;
    }

    public InputFile content() {
        return InputFile.of(name, gzipped);
    }

    public byte[] gzipped() {
        return gzipped;
    }

    private static final class QuickGzip extends GZIPOutputStream {

        private static final int BUFFER_BYTES = 1 << 16;

        QuickGzip(OutputStream packed) throws IOException {
            super(packed, BUFFER_BYTES);
            def.setLevel(Deflater.BEST_SPEED);
        }
    }
}
