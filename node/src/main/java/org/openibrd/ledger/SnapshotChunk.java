package org.openibrd.ledger;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.openibrd.text.RefusedException;

/** Some rows of one part of a snapshot. docs/snapshot.md gives the form. */
public final class SnapshotChunk {
    /**
     * What comes before the rows.
     *
     * @param cursor what was asked for
     * @param next what to ask for next, or "" after the last chunk
     * @param thousandths how much of the snapshot has been sent with this chunk
     * @param toMerge the ids of objects whose states may not be the merge of the snapshot's changes
     */
    record Head(String cursor, String next, SnapshotPart part, long thousandths, List<Long> toMerge) {
        byte[] followedBy(SnapshotRows rows) {
            SnapshotRows head = new SnapshotRows()
                    .number(NumberedNames.count())
                    .text(cursor)
                    .text(next)
                    .text(part.wireName())
                    .number(thousandths)
                    .number(toMerge.size());
            toMerge.forEach(head::number);
            return ByteBuffer.allocate(head.size() + rows.size())
                    .put(head.written())
                    .put(rows.written())
                    .array();
        }
    }

    final Head head;
    final List<List<Object>> rows;

    /** The objects that the head lists, and those that have a damaged row here. */
    final List<Long> toMerge;

    private SnapshotChunk(Head head, List<List<Object>> rows) {
        this.head = head;
        this.rows = rows;
        toMerge = new ArrayList<>(head.toMerge());
        for (List<Object> row : rows) {
            if (row.getLast() instanceof byte[] packed && isDamaged(head.part(), packed)) {
                toMerge.add((Long) row.get(head.part() == SnapshotPart.CHANGES ? 1 : 0));
            }
        }
    }

    /** Throws an {@code INVALID} {@link RefusedException} if this site cannot use the chunk. */
    public static SnapshotChunk read(byte[] bytes) {
        try {
            ByteBuffer in = ByteBuffer.wrap(bytes);
            if (in.getLong() > NumberedNames.count()) {
                throw RefusedException.invalid("It is from a later version, which stores names that this one lacks.");
            }
            Head head = new Head(
                    SnapshotRows.readText(in),
                    SnapshotRows.readText(in),
                    SnapshotPart.named(SnapshotRows.readText(in)),
                    in.getLong(),
                    readIds(in));
            return new SnapshotChunk(head, SnapshotRows.readRows(head.part(), in));
        } catch (RefusedException e) {
            throw e;
        } catch (RuntimeException e) {
            throw new RefusedException(RefusedException.Kind.INVALID, "A chunk of it cannot be read.", e);
        }
    }

    public String cursor() {
        return head.cursor();
    }

    public String next() {
        return head.next();
    }

    public boolean isLast() {
        return head.next().isEmpty();
    }

    private static boolean isDamaged(SnapshotPart part, byte[] packed) {
        if (!RowReader.isIntact(packed)) {
            // A change may leave its values to its object's row.
            return part != SnapshotPart.CHANGES || packed.length > 0;
        }
        if (!StoredForm.isKnown(packed)) {
            throw RefusedException.invalid(
                    "It is from a later version, which stores rows in a form that this one lacks.");
        }
        return false;
    }

    private static List<Long> readIds(ByteBuffer in) {
        List<Long> ids = new ArrayList<>();
        for (long left = in.getLong(); left > 0; left--) {
            ids.add(in.getLong());
        }
        return ids;
    }
}
