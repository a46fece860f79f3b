package org.openibrd.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.Base64;
import java.util.HexFormat;

/** Random secrets, and the digests that are stored in their place. */
public final class Tokens {
    private static final SecureRandom RANDOM = new SecureRandom();

    /** Never used but to copy it. Finding the algorithm takes longer than the digest of a token. */
    private static final MessageDigest SHA256 = newSha256();

    private Tokens() {}

    public static byte[] bytes(int count) {
        byte[] bytes = new byte[count];
        RANDOM.nextBytes(bytes);
        return bytes;
    }

    /** 256 random bits, safe in a URL, a cookie or a header. */
    public static String random() {
        return Base64.getUrlEncoder().withoutPadding().encodeToString(bytes(32));
    }

    /** Groups of four characters that are hard to misread, for a person to copy: almost 20 bits a group. */
    public static String readable(int groups) {
        String alphabet = "abcdefghjkmnpqrstuvwxyz23456789";
        StringBuilder token = new StringBuilder();
        for (int i = 0; i < groups * 4; i++) {
            token.append(i > 0 && i % 4 == 0 ? "-" : "").append(alphabet.charAt(RANDOM.nextInt(alphabet.length())));
        }
        return token.toString();
    }

    public static String sha256(String text) {
        return sha256(text.getBytes(UTF_8));
    }

    public static String sha256(byte[] bytes) {
        try {
            return HexFormat.of().formatHex(((MessageDigest) SHA256.clone()).digest(bytes));
        } catch (CloneNotSupportedException e) {
            return HexFormat.of().formatHex(newSha256().digest(bytes));
        }
    }

    private static MessageDigest newSha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }
}
