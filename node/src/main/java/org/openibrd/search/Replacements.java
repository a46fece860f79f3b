package org.openibrd.search;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** What some letters become in one of a name's {@link Spellings}. */
final class Replacements {
    private final @Nullable String[] byLetter;

    /** @param pairs as in "ä=ae ö=oe" */
    Replacements(String pairs) {
        String[] each = pairs.split(" ", -1);
        byLetter = new String
                [Arrays.stream(each).mapToInt(pair -> pair.charAt(0)).max().orElseThrow() + 1];
        for (String pair : each) {
            byLetter[pair.charAt(0)] = pair.substring(2);
        }
    }

    String apply(String text) {
        StringBuilder replaced = null;
        int copied = 0;
        for (int i = 0; i < text.length(); i++) {
            char letter = text.charAt(i);
            String other = letter < byLetter.length ? byLetter[letter] : null;
            if (other != null) {
                replaced = replaced == null ? new StringBuilder(2 * text.length()) : replaced;
                replaced.append(text, copied, i).append(other);
                copied = i + 1;
            }
        }
        return replaced == null
                ? text
                : replaced.append(text, copied, text.length()).toString();
    }
}
