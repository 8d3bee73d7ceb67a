package io.kitahama.core;

import java.security.MessageDigest;
import org.apache.commons.codec.digest.DigestUtils;

/** The one hash in use: for files, tokens, request bodies and draws. */
public final class Sha256 {

    private Sha256() {}

    public static MessageDigest digest() {
        return DigestUtils.getSha256Digest();
    }

    public static String hex(byte[] content) {
        return DigestUtils.sha256Hex(content);
    }

    public static String hex(String text) {
        return DigestUtils.sha256Hex(text);
    }
}
