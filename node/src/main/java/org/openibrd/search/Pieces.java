package org.openibrd.search;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.openibrd.text.Fold;

/** Runs of letters and digits that a key must all hold, each long enough for an index of trigrams. */
record Pieces(List<String> all) {
    /** Texts that are too short are left out. */
    static Pieces of(String... texts) {
        return new Pieces(Arrays.stream(texts)
                .map(Fold::compact)
                .filter(piece -> piece.length() >= 3)
                .toList());
    }

    static Pieces of(Wildcard term) {
        return of(term.literals().toArray(String[]::new));
    }

    boolean narrows() {
        return !all.isEmpty();
    }

    /** Three letters or fewer, which thousands of keys may hold. */
    boolean isCommon() {
        return length() <= 3;
    }

    int length() {
        return all.stream().mapToInt(String::length).sum();
    }

    /** True if every key that holds these also holds the others. */
    boolean implies(Pieces others) {
        return others.all.stream().allMatch(other -> all.stream().anyMatch(piece -> piece.contains(other)));
    }

    /** In FTS5's own language. */
    String trigrams() {
        return all.stream()
                .flatMap(piece -> Wildcard.containing(piece).trigrams().stream())
                .collect(Collectors.joining("\" AND \"", "(\"", "\")"));
    }
}
