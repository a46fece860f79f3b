package org.openibrd.text;

import java.util.Collection;
import java.util.Comparator;
import java.util.Optional;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Guesses which known name a misspelt one stands for. */
public final class Spelling {
    private Spelling() {}

    /** The nearest of the names, unless more than a third of its letters would have to change. */
    public static Optional<String> nearest(String typed, Collection<String> names) {
        String folded = Fold.compact(PlainText.line(typed, 100));
        return names.stream()
                .min(Comparator.comparingInt(name -> distance(folded, name)))
                .filter(name -> distance(folded, name) <= Math.max(2, name.length() / 3));
    }

    /** " Did you mean X?", or nothing, to end a message with. */
    public static String hint(String typed, Collection<String> names) {
        return nearest(typed, names).map(name -> " Did you mean " + name + "?").orElse("");
    }

    private static int distance(String folded, String name) {
        return LevenshteinDistance.getDefaultInstance().apply(folded, Fold.compact(name));
    }
}
