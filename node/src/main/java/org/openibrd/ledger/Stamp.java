package org.openibrd.ledger;

import java.util.Comparator;

/**
 * Orders changes to the same group: the greater stamp wins.
 *
 * @param time UTC milliseconds, raised if need be above every stamp that the change replaces
 * @param site the site that made the change
 * @param id a random positive number that tells the change from every other
 */
public record Stamp(long time, String site, long id) implements Comparable<Stamp> {
    private static final Comparator<Stamp> ORDER =
            Comparator.comparingLong(Stamp::time).thenComparing(Stamp::site).thenComparingLong(Stamp::id);

    @Override
    public int compareTo(Stamp other) {
        return equals(other) ? 0 : ORDER.compare(this, other);
    }
}
