package org.openibrd.replication;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.openibrd.jobs.Futures;
import org.openibrd.ledger.Change;
import org.openibrd.ledger.Ref;
import org.openibrd.ledger.Repairs;
import org.openibrd.ledger.VersionVector;
import org.openibrd.replication.Verifications.Difference;
import org.openibrd.text.RefusedException;

/**
 * Compares this site's stored objects, and their histories, with one peer's.
 * It goes through them a range at a time, and a range that is the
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

    /** Compares states and histories. Returns how many objects this site holds. */
    long run() {
        return run(true, Set.of());
    }

    /** For a peer that gives no digests of histories: compares every state, and the histories of these objects. */
    long runWithSuspects(Set<Ref> suspects) {
        return run(false, suspects);
    }

    private long run(boolean withHistory, Set<Ref> suspects) {
        try (ExecutorService caller = Executors.newSingleThreadExecutor(
                Thread.ofPlatform().name("verify-call").daemon().factory())) {
            return run(withHistory, suspects, caller);
        }
    }

    /** While the peer works out one range, this site works out the next. */
    private long run(boolean withHistory, Set<Ref> suspects, Executor caller) {
        long objects = 0;
        Optional<Ref> after = Optional.empty();
        Store.Digests mine = pageAfter(after, withHistory);
        while (true) {
            Repairs.Range whole = new Repairs.Range(after, end(mine));
            CompletableFuture<Store.Digests> answer =
                    CompletableFuture.supplyAsync(() -> there.store().digests(whole, false, withHistory), caller);
            Optional<Store.Digests> next = whole.through().map(last -> pageAfter(Optional.of(last), withHistory));
            Repairs.Range range = whole;
            if (differ(mine, Futures.join(answer))
                    || mine.objects().stream()
                            .anyMatch(each -> isUnreadable(each) || suspects.contains(each.object()))) {
                Store.Digests theirs = there.store().digests(range, true, withHistory);
                // If the peer holds more in the range than one answer covers, the range ends where the answer does.
                if (end(theirs).isPresent()) {
                    range = new Repairs.Range(after, end(theirs));
                }
                mine = here.store().digests(range, true, withHistory);
                compare(mine, theirs, suspects);
            }
            objects += mine.objects().size();
            if (range.through().isEmpty()) {
                return objects;
            }
            if (range.through().equals(after)) {
                throw RefusedException.unavailable(there.site() + " answered for objects that it was not asked about.");
            }
            after = range.through();
            mine = range.equals(whole) ? next.orElseThrow() : pageAfter(after, withHistory);
        }
    }

    private Store.Digests pageAfter(Optional<Ref> after, boolean withHistory) {
        return here.store().digests(new Repairs.Range(after, Optional.empty()), true, withHistory);
    }

    /** The last object of a full page. A page that is not full reaches the end of its range. */
    static Optional<Ref> end(Store.Digests page) {
        return page.objects().size() < Store.PAGE
                ? Optional.empty()
                : Optional.of(page.objects().getLast().object());
    }

    private static boolean isUnreadable(Repairs.Digest digest) {
        return digest.value().equals(Repairs.UNREADABLE);
    }

    private static boolean differ(Store.Digests mine, Store.Digests theirs) {
        return !mine.digest().equals(theirs.digest()) || !mine.history().equals(theirs.history());
    }

    private void compare(Store.Digests mine, Store.Digests theirs, Set<Ref> suspects) {
        Map<Ref, Repairs.Digest> own = byObject(mine);
        Map<Ref, Repairs.Digest> other = byObject(theirs);
        Set<Ref> objects = new LinkedHashSet<>(own.keySet());
        objects.addAll(other.keySet());
        Predicate<Change> heldByBoth =
                change -> covers(mine.versionVector(), change) && covers(theirs.versionVector(), change);
        for (Ref object : objects) {
            Repairs.Digest missing = new Repairs.Digest(object, Repairs.MISSING);
            Repairs.Digest ownDigest = own.getOrDefault(object, missing);
            Repairs.Digest otherDigest = other.getOrDefault(object, missing);
            if (!ownDigest.equals(otherDigest) || isUnreadable(ownDigest) || suspects.contains(object)) {
                examine(object, ownDigest.value(), otherDigest.value(), heldByBoth);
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
            reportInserted(object, own);
            return;
        }
        DifferingObject.Copy other =
                new DifferingObject.Copy(there, otherDigest, there.store().changes(object));
        if (unreadable || other.log().stream().allMatch(heldByBoth)) {
            new DifferingObject(object, own, other, heldByBoth).settle(plan).ifPresent(found);
        } else {
            reportInserted(object, other);
        }
    }

    /** A row that was put in beyond the end of its origin would pass for a change on its way, for ever. */
    private void reportInserted(Ref object, DifferingObject.Copy copy) {
        VersionVector now = ask(copy.party().store(), false).versionVector();
        if (!copy.log().stream().allMatch(change -> covers(now, change))) {
            found.accept(new Difference(
                    object, "the log at " + copy.party().site() + " has a change that the site never took", false));
        }
    }

    /** False for release 1.0.0, which ignores the request. */
    boolean peerDigestsHistories() {
        return !ask(there.store(), true).history().isEmpty();
    }

    /** The answer for a range that holds nothing. */
    private static Store.Digests ask(Store store, boolean withHistory) {
        Optional<Ref> nowhere = Optional.of(new Ref("-", "-"));
        return store.digests(new Repairs.Range(nowhere, nowhere), false, withHistory);
    }

    private static boolean covers(VersionVector versionVector, Change change) {
        return change.number() <= versionVector.of(change.origin()).number();
    }

    private static Map<Ref, Repairs.Digest> byObject(Store.Digests page) {
        Map<Ref, Repairs.Digest> digests = new LinkedHashMap<>();
        page.objects().forEach(each -> digests.put(each.object(), each));
        return digests;
    }
}
