package org.openibrd.ledger;

import java.time.Instant;
import java.util.List;
import java.util.Map;

/**
 * A fact: someone changed an object.
 *
 * @param origin the run of changes that it belongs to; a site has one origin until it goes back in time
 * @param number its place in the origin, from 1 and without gaps
 * @param previous the id of the change before it, or 0 for a site's first
 * @param at the time on the clock of the site that made it
 * @param action a word for the history, such as "register"; only {@link #ERASE} means anything to the ledger
 */
public record Change(
        String origin,
        long number,
        long previous,
        Timestamp timestamp,
        Ref object,
        Instant at,
        Author author,
        String action,
        List<Write> writes) {
    /** Deletes the object and the values in its history, for good: no change, earlier or later, brings them back. */
    public static final String ERASE = "erase";

    /** The most that {@link #size} may be, so that any change fits a batch. */
    public static final int MAX_SIZE = 500_000;

    public Change {
        writes = List.copyOf(writes);
    }

    public long id() {
        return timestamp.id();
    }

    public boolean erases() {
        return action.equals(ERASE);
    }

    public LogPosition position() {
        return new LogPosition(origin, number, id());
    }

    /** About how many characters it takes on the wire. */
    public int size() {
        int size = 300 + object.key().length() + author.who().length();
        for (Write write : writes) {
            size += 25 + write.group().length() + 40 * write.replaces().size();
            for (Map.Entry<String, String> value : write.values().entrySet()) {
                size += 25 + value.getKey().length() + value.getValue().length();
            }
        }
        return size;
    }

    /** For working out what an object would be. Such a change is never stored. */
    public Change withWrites(List<Write> others) {
        return new Change(origin, number, previous, timestamp, object, at, author, action, others);
    }

    /** True if it has been {@link #emptied}, which shows that its object has been erased somewhere. */
    boolean isEmptied() {
        return writes.isEmpty() && author.equals(Author.ERASED) && !erases();
    }

    /** Gives it the place after this one. */
    Change after(LogPosition last) {
        return new Change(last.origin(), last.number() + 1, last.id(), timestamp, object, at, author, action, writes);
    }

    Change movedTo(String newOrigin, long newNumber) {
        return new Change(newOrigin, newNumber, previous, timestamp, object, at, author, action, writes);
    }

    /** What is left of it once its object has been erased. */
    Change emptied() {
        return erases()
                ? this
                : new Change(origin, number, previous, timestamp, object, at, Author.ERASED, action, List.of());
    }
}
