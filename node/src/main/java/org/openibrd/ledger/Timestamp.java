package org.openibrd.ledger;

/**
 * Orders changes to the same group: the greater timestamp wins.
 *
 * @param time UTC milliseconds, raised if need be above every timestamp that the change replaces
 * @param site the site that made the change
 * @param id a random positive number that tells the change from every other
 */
public record Timestamp(long time, String site, long id) implements Comparable<Timestamp> {
    @Override
    public int compareTo(Timestamp other) {
        if (time != other.time) {
            return Long.compare(time, other.time);
        }
        return site.equals(other.site) ? Long.compare(id, other.id) : site.compareTo(other.site);
    }
}
