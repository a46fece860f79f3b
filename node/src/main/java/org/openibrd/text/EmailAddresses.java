package org.openibrd.text;

import java.util.regex.Pattern;

/** The one test of an e-mail address. */
public final class EmailAddresses {
    // One address and nothing else: no spaces, lists, comments or anything that could add a mail header.
    private static final Pattern SHAPE = Pattern.compile(
            "[^\\s@,;:<>()\\[\\]\\\\\"]{1,64}@[\\p{L}\\p{N}][\\p{L}\\p{N}.-]{0,200}\\.[\\p{L}\\p{N}-]{2,63}");

    private EmailAddresses() {}

    public static boolean isWellFormed(String address) {
        return PlainText.isLine(address) && SHAPE.matcher(address).matches();
    }
}
