package org.openibrd.replication;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.openibrd.ledger.Change;
import org.openibrd.ledger.Ledger;
import org.openibrd.ledger.LogPosition;
import org.openibrd.ledger.LogRewrites;
import org.openibrd.ledger.VersionVector;

/**
 * The log in {@link PackedChanges packed} parts. The latest parts are kept, so that a master reads and packs a change once
 * for all its slaves. A batch is made of whole parts, so a slave always stops where the next part begins.
 *
 * <p>A part is never served after an erasure, a fork or a repair, whichever process made it: see {@link LogRewrites}.
 *
 * <p>Any threads may call it. They pack one at a time, so slaves that ask at once wait for the first and share its part.
 */
final class PackedLog {
    private static final int PART = 500;
    private static final int PART_SIZE = 1_000_000;
    private static final int KEPT_PARTS = 200;
    private static final int KEPT_BYTES = 8 << 20;
    private static final Duration KEPT_FOR = Duration.ofMinutes(1);

    /**
     * The head of the queue for a site that held {@code from}.
     *
     * @param to the last position of each origin in it
     * @param lastRewrite from before the changes were read
     */
    @SuppressWarnings("ArrayRecordComponent") // Parts are never compared, and nobody writes to the bytes.
    record Part(
            VersionVector from,
            VersionVector to,
            int changes,
            int size,
            byte[] bytes,
            String lastRewrite,
            Instant packedAt) {
        /** True if it is the head of this site's queue too: the site lacks all of it, and nothing that comes before it. */
        boolean follows(VersionVector held) {
            return from.ahead(held) == 0
                    && to.all().stream()
                            .map(LogPosition::origin)
                            .allMatch(origin ->
                                    held.of(origin).number() == from.of(origin).number());
        }
    }

    private final Ledger ledger;
    private final Deque<Part> kept = new ArrayDeque<>();

    PackedLog(Ledger ledger) {
        this.ledger = ledger;
    }

    /** The head of the queue for a site that holds {@code theirs}: at least one part if it lacks any change. */
    List<Part> lackedBy(VersionVector theirs, int limit, int byteLimit) {
        String lastRewrite = LogRewrites.last(ledger);
        VersionVector mine = ledger.versionVector();
        List<Part> parts = new ArrayList<>();
        VersionVector held = theirs;
        int changes = 0;
        int size = 0;
        int bytes = 0;
        while (mine.ahead(held) > 0 && changes < limit && size < Responder.BATCH_SIZE && bytes < byteLimit) {
            Part part = after(held, Math.min(limit, PART), lastRewrite).orElse(null);
            if (part == null || changes + part.changes() > limit) {
                break;
            }
            parts.add(part);
            held = held.with(part.to().all());
            changes += part.changes();
            size += part.size();
            bytes += part.bytes().length;
        }
        return parts;
    }

    /** Call it often, so that personal data does not stay in memory once the slaves have it. */
    void dropOldParts() {
        Instant now = ledger.clock().instant();
        synchronized (kept) {
            kept.removeIf(part -> Duration.between(part.packedAt(), now).abs().compareTo(KEPT_FOR) > 0);
        }
    }

    private synchronized Optional<Part> after(VersionVector held, int limit, String lastRewrite) {
        synchronized (kept) {
            kept.removeIf(part -> !part.lastRewrite().equals(lastRewrite));
            for (Part part : kept) {
                if (part.changes() <= limit && part.follows(held)) {
                    return Optional.of(part);
                }
            }
        }
        List<Change> changes = ledger.lackedBy(held, limit, PART_SIZE);
        if (changes.isEmpty()) {
            return Optional.empty();
        }
        Part part = new Part(
                held,
                VersionVector.of(changes.stream().map(Change::position).toList()),
                changes.size(),
                changes.stream().mapToInt(Change::size).sum(),
                PackedChanges.pack(changes),
                lastRewrite,
                ledger.clock().instant());
        keep(part);
        return Optional.of(part);
    }

    /** The list has a lock of its own, so that a heartbeat never waits for the database behind a thread that is packing. */
    private void keep(Part part) {
        synchronized (kept) {
            kept.addLast(part);
            while (kept.size() > KEPT_PARTS
                    || kept.stream().mapToInt(each -> each.bytes().length).sum() > KEPT_BYTES) {
                kept.removeFirst();
            }
        }
    }
}
