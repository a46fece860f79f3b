package org.openibrd.ledger;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.LongStream;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.JdbiException;
import org.openibrd.db.Database;
import org.openibrd.db.Dialect;
import org.openibrd.db.Outages;
import org.openibrd.db.Pipeline;
import org.openibrd.text.RefusedException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Finds and fixes damage to what is stored: by a failing disk, a careless statement or a bug. */
public final class Repairs {
    /** In place of the digest of a row that no longer parses. */
    public static final String UNREADABLE = "unreadable";

    /** In place of the digest of an object that has no row. */
    public static final String MISSING = "missing";

    private static final Logger LOG = LoggerFactory.getLogger(Repairs.class);

    /**
     * An object, and the {@link Digests digest} of its row.
     *
     * @param history a digest of its changes, or "" if that was not asked for or it has none
     */
    public record Digest(Ref object, String value, String history) {
        public Digest(Ref object, String value) {
            this(object, value, "");
        }
    }

    /** The objects after one and up to another, in the order of type and then key. Either end may be open. */
    public record Range(Optional<Ref> after, Optional<Ref> through) {}

    /** Where a change stands in this site's log. */
    private record Place(long seq, long number, long id) {}

    private final Ledger ledger;
    private final Database database;

    public Repairs(Ledger ledger, Database database) {
        this.ledger = ledger;
        this.database = database;
    }

    public List<Digest> digests(Range range, int limit) {
        return digests(range, limit, false);
    }

    public List<Digest> digests(Range range, int limit, boolean withHistory) {
        List<String> conditions = new ArrayList<>(List.of("1 = 1"));
        List<Object> arguments = new ArrayList<>();
        range.after().ifPresent(ref -> {
            conditions.add("(type, key) > (?, ?)");
            arguments.addAll(List.of(ref.type(), ref.key()));
        });
        range.through().ifPresent(ref -> {
            conditions.add("(type, key) <= (?, ?)");
            arguments.addAll(List.of(ref.type(), ref.key()));
        });
        arguments.add(limit);
        return select(
                withHistory, String.join(" AND ", conditions) + " ORDER BY type, key LIMIT ?", arguments.toArray());
    }

    public String digest(Ref object) {
        return select(false, "type = ? AND key = ?", object.type(), object.key()).stream()
                .map(Digest::value)
                .findFirst()
                .orElse(MISSING);
    }

    /** Those of an object's changes that can still be read, oldest first. */
    public List<Change> readableChanges(Ref object) {
        try {
            return ledger.history(object);
        } catch (RefusedException e) {
            throw e;
        } catch (RuntimeException damaged) {
            return database.read(handle -> oneByOne(handle, object));
        }
    }

    /**
     * Puts sound copies of an object's changes back in the log, and merges the object and its projections afresh.
     *
     * @return the object's digest, which is as it was if the object still cannot be merged
     */
    public String repair(Ref object, List<Change> sound) {
        if (!sound.stream().allMatch(change -> change.object().equals(object) && change.number() > 0)) {
            throw RefusedException.invalid("Each change must be one of the object that is to be repaired.");
        }
        try {
            ledger.update(transaction -> {
                List<Change> held = sound.stream()
                        .filter(change -> change.number()
                                <= transaction
                                        .buffer()
                                        .position(change.origin())
                                        .number())
                        .sorted(Comparator.comparingLong(Change::number))
                        .toList();
                Handle handle = transaction.handle();
                if (!held.isEmpty() || ObjectTable.id(handle, object).isPresent()) {
                    long id = ObjectTable.id(handle, object).orElseGet(() -> newRow(handle, object));
                    held.forEach(change -> putBack(handle, id, change));
                    transaction.buffer().remerge(id, object, ChangeTable.of(handle, object));
                    handle.execute("DELETE FROM ledger_set_aside WHERE object_id = ?", id);
                }
            });
        } catch (RuntimeException e) {
            rethrowOutage(e);
            LOG.warn("The {} {} cannot be repaired", object.type(), object.key(), e);
        }
        return digest(object);
    }

    /** Tries again to merge the quarantined changes. Returns how many of those tried still cannot be. */
    public int retryQuarantined() {
        Quarantine quarantine = new Quarantine(ledger, database);
        List<Quarantine.Item> items = quarantine.list();
        for (List<Quarantine.Item> before = List.of(); !items.equals(before); items = quarantine.list()) {
            before = items;
            for (Ref object :
                    items.stream().map(Quarantine.Item::object).distinct().toList()) {
                try {
                    quarantine.retry(object);
                } catch (RuntimeException e) {
                    rethrowOutage(e);
                    LOG.debug("The {} {} still cannot be merged", object.type(), object.key(), e);
                }
            }
        }
        return items.size();
    }

    private static void rethrowOutage(RuntimeException failure) {
        if (Outages.isOutage(failure)) {
            throw failure;
        }
    }

    private List<Digest> select(boolean withHistory, String condition, Object... arguments) {
        record Row(long id, Ref object, String digest) {}
        return database.read(handle -> {
            // One statement, so that an object and its replaced ids are of the same moment.
            String sql = ObjectTable.COLUMNS + ", " + ReplacedTable.OF_OBJECT + " FROM ledger_object o WHERE ";
            List<Row> rows = handle.select(sql + condition, arguments)
                    .map((row, context) -> {
                        ObjectTable.Row object = ObjectTable.Row.of(row);
                        return new Row(object.id(), object.ref(), digest(object, row.getString(6)));
                    })
                    .list();
            Map<Long, String> histories = withHistory
                    ? HistoryDigests.of(
                            handle,
                            database.dialect(),
                            rows.stream().map(Row::id).toList())
                    : Map.of();
            return rows.stream()
                    .map(row -> new Digest(row.object(), row.digest(), histories.getOrDefault(row.id(), "")))
                    .toList();
        });
    }

    private static String digest(ObjectTable.Row row, String replaced) {
        try {
            Stored object = row.decode();
            return Digests.of(
                    object.state(), row.json().isEmpty() ? ReplacedTable.parse(replaced) : object.replacedInRow());
        } catch (RuntimeException damaged) {
            return UNREADABLE;
        }
    }

    private static List<Change> oneByOne(Handle handle, Ref object) {
        List<Change> readable = new ArrayList<>();
        List<LogPosition> positions = handle.select("""
                        SELECT c.origin, c.number, c.id FROM ledger_change c JOIN ledger_object o ON o.id = c.object_id
                        WHERE o.type = ? AND o.key = ? ORDER BY c.stamp_time, c.seq""", object.type(), object.key())
                .map((row, context) -> new LogPosition(row.getString(1), row.getLong(2), row.getLong(3)))
                .list();
        for (LogPosition position : positions) {
            try {
                ChangeTable.at(handle, position.origin(), position.number()).ifPresent(readable::add);
            } catch (JdbiException outage) {
                throw outage;
            } catch (RuntimeException damaged) {
                LOG.warn("Change {} of {} cannot be read", position.number(), position.origin());
            }
        }
        return readable;
    }

    /** Numbered above the rows that the log still names, which may be those of other lost objects. */
    private long newRow(Handle handle, Ref object) {
        long named = handle.select("SELECT coalesce(max(object_id), 0) FROM ledger_change")
                .mapTo(long.class)
                .one();
        long id = Math.max(named, ObjectTable.lastId(handle)) + 1;
        ChangeTable.forgetCopiesOfLostObjects(handle);
        ObjectTable.reserve(handle, id, object);
        forgetLostRows(handle, object);
        return id;
    }

    private void putBack(Handle handle, long objectId, Change change) {
        Optional<Place> found = nearest(handle, change, "number = ?");
        if (found.filter(place -> place.id() != change.id()).isPresent()) {
            return;
        }
        long seq = found.map(Place::seq).orElseGet(() -> vacatedSeq(handle, change));
        LogRewrites.note(handle);
        handle.execute("DELETE FROM ledger_change WHERE seq = ?", seq);
        Pipeline.run(handle, writes -> ChangeTable.append(writes, List.of(new ChangeTable.Row(objectId, change))));
        handle.execute(
                "UPDATE ledger_change SET seq = ? WHERE origin = ? AND number = ?",
                seq,
                change.origin(),
                change.number());
        keepOrder(handle, change, seq);
    }

    /** Changes are passed on in the order of the log, so a lost one must go back before those that follow it. */
    private static long vacatedSeq(Handle handle, Change change) {
        long earliest = nearest(handle, change, "number < ? ORDER BY number DESC")
                .map(before -> before.seq() + change.number() - before.number())
                .orElse(change.number());
        return handle.select("""
                        SELECT free FROM (SELECT CAST(? AS BIGINT) AS free UNION ALL SELECT seq + 1 FROM ledger_change WHERE seq >= ?) f
                        WHERE NOT EXISTS (SELECT 1 FROM ledger_change c WHERE c.seq = f.free) ORDER BY free LIMIT 1""", earliest, earliest).mapTo(long.class).one();
    }

    /** SQLite gives the place of a lost last row to the next, so those that follow may have to move. */
    private void keepOrder(Handle handle, Change change, long seq) {
        if (database.dialect() == Dialect.SQLITE) {
            nearest(handle, change, "number > ? ORDER BY number")
                    .filter(next -> next.seq() < seq)
                    .ifPresent(next -> handle.execute(
                            "UPDATE ledger_change SET seq = seq + ? WHERE origin = ? AND number > ?",
                            handle.select("SELECT max(seq) FROM ledger_change")
                                    .mapTo(long.class)
                                    .one(),
                            change.origin(),
                            change.number()));
        }
    }

    /** The projections of a lost row are still there, under a number that is now a gap among the objects'. */
    private void forgetLostRows(Handle handle, Ref object) {
        List<Stored> lost = handle
                .select("""
                        SELECT previous, id FROM (SELECT id, coalesce(lag(id) OVER (ORDER BY id), 0) AS previous FROM ledger_object) o
                        WHERE id > previous + 1""")
                .map((row, context) ->
                        LongStream.range(row.getLong(1) + 1, row.getLong(2)).boxed())
                .list()
                .stream()
                .flatMap(gap -> gap)
                .map(id -> new Stored(id, State.erased(object)))
                .toList();
        for (Projection projection : ledger.types().projections(object.type())) {
            if (!lost.isEmpty()) {
                projection.update(handle, lost);
            }
        }
    }

    private static Optional<Place> nearest(Handle handle, Change change, String condition) {
        return handle.select(
                        "SELECT seq, number, id FROM ledger_change WHERE origin = ? AND " + condition + " LIMIT 1",
                        change.origin(),
                        change.number())
                .map((row, context) -> new Place(row.getLong(1), row.getLong(2), row.getLong(3)))
                .findOne();
    }
}
