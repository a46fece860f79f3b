package org.openibrd.replication;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.openibrd.ledger.Change;
import org.openibrd.ledger.Ledger;
import org.openibrd.ledger.VersionVector;

/**
 * The log in {@link PackedChanges packed} parts. */
final class PackedLog {
    private static final int PART = 500;
    private static final int PART_SIZE = 1_000_000;

    /**
     * @param to the last position of each origin in it
     */
    @SuppressWarnings("ArrayRecordComponent") // Parts are never compared, and nobody writes to the bytes.
    record Part(VersionVector to, int changes, int size, byte[] bytes) {}

    private final Ledger ledger;

    PackedLog(Ledger ledger) {
        this.ledger = ledger;
    }

    /** The head of the queue for a site that holds {@code theirs}: at least one part if it lacks any change. */
    List<Part> lackedBy(VersionVector theirs, int limit, int byteLimit) {
        VersionVector mine = ledger.versionVector();
        List<Part> parts = new ArrayList<>();
        VersionVector held = theirs;
        int changes = 0;
        int size = 0;
        int bytes = 0;
        while (mine.ahead(held) > 0 && changes < limit && size < Responder.BATCH_SIZE && bytes < byteLimit) {
            Part part = after(held, Math.min(limit, PART)).orElse(null);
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

    private Optional<Part> after(VersionVector held, int limit) {
        List<Change> changes = ledger.lackedBy(held, limit, PART_SIZE);
        if (changes.isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(new Part(
                VersionVector.of(changes.stream().map(Change::position).toList()),
                changes.size(),
                changes.stream().mapToInt(Change::size).sum(),
                PackedChanges.pack(changes)));
    }
}
