package org.openibrd.replication;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.openibrd.ledger.Change;
import org.openibrd.ledger.Ref;
import org.openibrd.ledger.Repairs;
import org.openibrd.ledger.VersionVector;
import org.openibrd.replication.Verifications.Difference;
import org.openibrd.text.RefusedException;

/**
 * Compares this site's stored objects with one peer's. It goes through them a range at a time, and a range that is the
 * same at both costs one digest. So neither memory nor a message grows with the registry.
 */
final class StoreComparison {
    /** A site, by name, and its objects. */
    record Party(String site, Store store) {}

    private final Party here;
    private final Party there;
    private final Verifier.Plan plan;
    private final Consumer<Difference> found;

    StoreComparison(Party here, Party there, Verifier.Plan plan, Consumer<Difference> found) {
        this.here = here;
        this.there = there;
        this.plan = plan;
        this.found = found;
    }

    /** Returns how many objects this site holds. */
    long run() {
        long objects = 0;
        Optional<Ref> after = Optional.empty();
        do {
            Store.Digests mine = here.store().digests(new Repairs.Range(after, Optional.empty()), true);
            Repairs.Range range = new Repairs.Range(after, end(mine));
            if (hasUnreadable(mine)
                    || !mine.digest().equals(there.store().digests(range, false).digest())) {
                Store.Digests theirs = there.store().digests(range, true);
                // If the peer holds more in the range than one answer covers, the range ends where the answer does.
                if (end(theirs).isPresent()) {
                    range = new Repairs.Range(after, end(theirs));
                }
                mine = here.store().digests(range, true);
                compare(mine, theirs);
            }
            objects += mine.objects().size();
            if (range.through().isPresent() && range.through().equals(after)) {
                throw RefusedException.unavailable(there.site() + " answered for objects that it was not asked about.");
            }
            after = range.through();
        } while (after.isPresent());
        return objects;
    }

    /** The last object of a full page. A page that is not full reaches the end of its range. */
    static Optional<Ref> end(Store.Digests page) {
        return page.objects().size() < Store.PAGE
                ? Optional.empty()
                : Optional.of(page.objects().getLast().object());
    }

    private static boolean hasUnreadable(Store.Digests page) {
        return page.objects().stream().anyMatch(each -> each.value().equals(Repairs.UNREADABLE));
    }

    private void compare(Store.Digests mine, Store.Digests theirs) {
        Map<Ref, String> own = byObject(mine);
        Map<Ref, String> other = byObject(theirs);
        Set<Ref> objects = new LinkedHashSet<>(own.keySet());
        objects.addAll(other.keySet());
        Predicate<Change> heldByBoth =
                change -> covers(mine.versionVector(), change) && covers(theirs.versionVector(), change);
        for (Ref object : objects) {
            String ownDigest = own.getOrDefault(object, Repairs.MISSING);
            String otherDigest = other.getOrDefault(object, Repairs.MISSING);
            if (!ownDigest.equals(otherDigest) || ownDigest.equals(Repairs.UNREADABLE)) {
                examine(object, ownDigest, otherDigest, heldByBoth);
            }
        }
    }

    /**
     * Version vectors were read before the digests, and logs are read after them. So if both vectors cover every
     * change in both logs, both digests are of the same changes, and the difference is not one of timing.
     */
    private void examine(Ref object, String ownDigest, String otherDigest, Predicate<Change> heldByBoth) {
        boolean unreadable = ownDigest.equals(Repairs.UNREADABLE) || otherDigest.equals(Repairs.UNREADABLE);
        DifferingObject.Copy own =
                new DifferingObject.Copy(here, ownDigest, here.store().changes(object));
        if (!unreadable && !own.log().stream().allMatch(heldByBoth)) {
            return;
        }
        DifferingObject.Copy other =
                new DifferingObject.Copy(there, otherDigest, there.store().changes(object));
        if (unreadable || other.log().stream().allMatch(heldByBoth)) {
            found.accept(new DifferingObject(object, own, other, heldByBoth).settle(plan));
        }
    }

    private static boolean covers(VersionVector versionVector, Change change) {
        return change.number() <= versionVector.of(change.origin()).number();
    }

    private static Map<Ref, String> byObject(Store.Digests page) {
        Map<Ref, String> digests = new LinkedHashMap<>();
        page.objects().forEach(each -> digests.put(each.object(), each.value()));
        return digests;
    }
}
