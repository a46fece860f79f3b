package org.openibrd.beacon;

/**
 * A run of bits, both ends included, numbered as the specification does: by message bit for the first generation (a 15
 * Hex ID is bits 26-85) and for a second-generation message, and from 1 for a second-generation ID.
 */
public record BitRange(int first, int last) {
    @Override
    public String toString() {
        return first == last ? Integer.toString(first) : first + "-" + last;
    }
}
