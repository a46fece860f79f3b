package org.openibrd.ledger;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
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
        String[] names = groups.keySet().toArray(new String[0]);
        Arrays.sort(names);
        List<Write> writes = new ArrayList<>(names.length);
        for (String name : names) {
            List<Version> seen = before.group(name).versions();
            Long[] replaces = new Long[seen.size()];
            for (int i = 0; i < replaces.length; i++) {
                replaces[i] = seen.get(i).timestamp().id();
                // An edit beats the value that its author saw, whatever the clocks say.
                time = Math.max(time, seen.get(i).timestamp().time() + 1);
            }
            writes.add(new Write(name, List.of(replaces), requireNonNull(groups.get(name))));
        }
        Timestamp timestamp = new Timestamp(time, ledger.site(), ledger.newId());
        Change change = new Change("", 0, 0, timestamp, before.ref(), now, author, action, writes);
        ChangeLimits.Verdict verdict = ChangeLimits.check(change);
        if (!verdict.isPlainText()) {
            throw RefusedException.invalid("The text holds a control character. Remove it, or type the text anew.");
        }
        if (verdict.isTooLarge()) {
            throw RefusedException.invalid("The text is too long to store. Shorten it.");
        }
        return change;
    }
}
