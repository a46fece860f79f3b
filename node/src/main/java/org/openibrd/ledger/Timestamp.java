package org.openibrd.ledger;

import java.util.Comparator;

/**
 * Orders changes to the same group: the greater timestamp wins.
 *
 * @param time UTC milliseconds, raised if need be above every timestamp that the change replaces
 * @param site the site that made the change
 * @param id a random positive number that tells the change from every other
 */
public record Timestamp(long time, String site, long id) implements Comparable<Timestamp> {
    private static final Comparator<Timestamp> ORDER = Comparator.comparingLong(Timestamp::time)
            .thenComparing(Timestamp::site)
            .thenComparingLong(Timestamp::id);

    @Override
    public int compareTo(Timestamp other) {
        return equals(other) ? 0 : ORDER.compare(this, other);
    }
}
