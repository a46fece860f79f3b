package org.openibrd.ledger;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.openibrd.text.RefusedException;

/** Turns an edit that is made at this site into a change. */
final class NewChanges {
    private NewChanges() {}

    /** The change that {@link Editor#edit} makes, before it has a place in the log. */
    static Change of(
            Ledger ledger, State before, Author author, String action, Map<String, Map<String, String>> groups) {
        if (before.erased()) {
            throw RefusedException.notFound("This " + before.ref().type() + " has been erased, and cannot be changed.");
        }
        Instant now = ledger.now();
        long time = now.toEpochMilli();
        List<Write> writes = new ArrayList<>();
        for (Map.Entry<String, Map<String, String>> group : new TreeMap<>(groups).entrySet()) {
            List<Long> replaces = new ArrayList<>();
            for (Version version : before.group(group.getKey()).versions()) {
                replaces.add(version.timestamp().id());
                // An edit beats the value that its author saw, whatever the clocks say.
                time = Math.max(time, version.timestamp().time() + 1);
            }
            writes.add(new Write(group.getKey(), replaces, group.getValue()));
        }
        Timestamp timestamp = new Timestamp(time, ledger.site(), ledger.newId());
        Change change = new Change("", 0, 0, timestamp, before.ref(), now, author, action, writes);
        if (!ChangeLimits.isPlainText(change)) {
            throw RefusedException.invalid("The text holds a control character. Remove it, or type the text anew.");
        }
        if (ChangeLimits.isTooLarge(change)) {
            throw RefusedException.invalid("The text is too long to store. Shorten it.");
        }
        return change;
    }
}
