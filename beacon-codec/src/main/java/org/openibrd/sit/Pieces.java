package org.openibrd.sit;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.openibrd.sit.SitText.Span;
import org.openibrd.sit.Step.Slot;

/** The slash fields of a message that are still to be read, and how well they fit the fields that are expected. */
final class Pieces {
    /** How many fields are compared to judge a fit. */
    static final int WINDOW = 8;

    /** The most fields that can be lost or added at one place, with the rest still read correctly. */
    static final int REACH = 14;

    /** A message may have lost its first slash. */
    private static final Pattern PIECE = SitText.pattern("/[^/\\n]*+|\\A\\d{5} ++\\d{5} *+(?=/)");

    private final SitText text;
    private final int end;
    private final List<Span> all;
    private final Map<Span, List<Span>> words = new HashMap<>();
    private int next;

    Pieces(SitText text, Span body) {
        this.text = text;
        this.end = body.end();
        this.all = text.all(PIECE, body.start(), body.end());
    }

    boolean isEmpty() {
        return next >= all.size();
    }

    /** Returns the index of the next slash, or the end of the body. */
    int nextSlash() {
        return slash(next);
    }

    Span peek(SitFieldType.Reads reads) {
        return value(next, reads);
    }

    Span take(SitFieldType.Reads reads) {
        return value(next++, reads);
    }

    void skipTo(int index) {
        while (!isEmpty() && nextSlash() < index) {
            next++;
        }
    }

    boolean nextFits(Slot slot) {
        return fits(slot, next);
    }

    /** Counts the fields that fit, among the first {@code count} of {@code expected}. Ending together is a fit. */
    int score(List<Slot> expected, int count) {
        return score(expected, 0, next, count);
    }

    /**
     * Explains a field that does not fit: n if n expected fields were lost, -n if n pieces were added, or 0 if the field
     * is there and damaged. Shifting must fit clearly better than staying, since alerts look alike.
     */
    int shift(List<Slot> expected) {
        int best = 0;
        int bestScore = score(expected, WINDOW) + 1;
        for (int n = 1; n <= REACH && bestScore < WINDOW; n++) {
            int lost = n <= expected.size() ? scoreIfItStartsWell(expected, n, next) : 0;
            int added = next + n < all.size() ? scoreIfItStartsWell(expected, 0, next + n) : 0;
            if (Math.max(lost, added) > bestScore) {
                best = lost >= added ? n : -n;
                bestScore = Math.max(lost, added);
            }
        }
        return best;
    }

    private int scoreIfItStartsWell(List<Slot> expected, int firstSlot, int firstPiece) {
        return score(expected, firstSlot, firstPiece, 2) == 0 ? 0 : score(expected, firstSlot, firstPiece, WINDOW);
    }

    private int score(List<Slot> expected, int firstSlot, int firstPiece, int count) {
        int score = 0;
        for (int i = 0; i < count; i++) {
            boolean fit = firstSlot + i < expected.size()
                    ? fits(expected.get(firstSlot + i), firstPiece + i)
                    : firstPiece + i >= all.size() && firstSlot + i - expected.size() == firstPiece + i - all.size();
            score += fit ? 1 : 0;
        }
        return score;
    }

    private boolean fits(Slot slot, int piece) {
        return piece < all.size()
                && slot.type()
                        .accepts(
                                text,
                                words.computeIfAbsent(value(piece, slot.type().reads()), text::words));
    }

    private Span value(int piece, SitFieldType.Reads reads) {
        Span span = all.get(piece);
        int start = span.start() + (text.charAt(span.start()) == '/' ? 1 : 0);
        return text.trim(start, reads == SitFieldType.Reads.WORDS ? span.end() : slash(piece + 1));
    }

    private int slash(int piece) {
        return piece < all.size() ? all.get(piece).start() : end;
    }
}
