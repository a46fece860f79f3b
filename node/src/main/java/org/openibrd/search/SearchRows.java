package org.openibrd.search;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.result.ResultIterable;
import org.openibrd.db.Database;
import org.openibrd.ledger.ObjectQueries;
import org.openibrd.ledger.State;
import org.openibrd.ledger.Stored;
import org.openibrd.registry.Leftovers;
import org.openibrd.registry.Registration;
import org.openibrd.registry.Registrations;
import org.openibrd.text.Json;

/** Runs the queries of a search. No connection is held while results are sent, so a slow reader delays nobody. */
record SearchRows(Database database) {
    private static final int CHUNK = 500;

    /** A page of the matches, and how many there are in all. */
    record Counted(List<Long> ids, long total) {}

    /** A row's {@link NameKey}. */
    record Key(long id, String key) {}

    /** Counts in the same pass as it sorts, which pays where finding the matches is most of the work. */
    Counted idsAndCount(Clause where, String orderAndLimit) {
        List<Map.Entry<Long, Long>> page =
                query(handle -> where.within("SELECT id, count(*) OVER () FROM search_row WHERE ", orderAndLimit)
                        .on(handle)
                        .map((row, context) -> Map.entry(row.getLong(1), row.getLong(2)))
                        .list());
        return new Counted(
                page.stream().map(Map.Entry::getKey).toList(),
                page.isEmpty() ? 0 : page.getFirst().getValue());
    }

    long count(Clause where) {
        return query(handle -> where.within("SELECT count(*) FROM search_row WHERE ", "")
                .on(handle)
                .mapTo(long.class)
                .one());
    }

    /** Only numbers are held: eight megabytes for a million matches. */
    long[] ids(Clause where, String orderAndLimit) {
        Clause select = where.within("SELECT id FROM search_row WHERE ", orderAndLimit);
        return streaming(handle -> {
            ResultIterable<Long> ids = select.on(handle).setFetchSize(10_000).mapTo(Long.class);
            LongStream.Builder all = LongStream.builder();
            ids.forEach(all::add);
            return all.build().toArray();
        });
    }

    /** In one point read, for a look-up, which must not wait behind searches. The condition must use an index. */
    List<Registration> firstByHexId(Clause where, int limit) {
        String rows =
                "(SELECT id, hex_id FROM search_row WHERE " + where.sql() + " ORDER BY hex_id LIMIT " + limit + ") r";
        return withoutLeftovers(new ObjectQueries.Join(rows, "r.id")
                .pointRead(database, "ORDER BY r.hex_id", where.values().toArray(String[]::new)));
    }

    /** Lends the matches' keys, in no particular order. The database reads little further than the reader does. */
    <T> T keys(NameColumn column, Clause from, Function<Stream<Key>, T> reader) {
        Clause select = from.within("SELECT id, " + column.key + " FROM ", "");
        return streaming(handle -> select.on(handle)
                .setFetchSize(CHUNK)
                .map((row, context) -> new Key(row.getLong(1), row.getString(2)))
                .withStream(reader::apply));
    }

    /** Those of the beacons' prefixes that start more than one key. It reads only an index. */
    List<String> withSeveralRegistrations(Set<String> prefixes) {
        return database.pointRead(
                "SELECT value FROM " + database.dialect().list() + " WHERE "
                        + ObjectQueries.countStartingWith("list.value") + " > 1",
                row -> row.getString(1),
                Json.write(prefixes),
                Registrations.TYPE);
    }

    <T> T query(Function<Handle, T> read) {
        return database.search(read);
    }

    private <T> T streaming(Function<Handle, T> read) {
        return query(handle -> switch (database.dialect()) {
            case SQLITE -> read.apply(handle);
            // Outside a transaction, its driver fetches every row at once.
            case POSTGRESQL -> handle.inTransaction(read::apply);
        });
    }

    /** Reads the registrations in this order, a chunk at a time, passing over any that have been erased since. */
    Stream<Registration> read(long[] ids) {
        return IntStream.iterate(0, from -> from < ids.length, from -> from + CHUNK)
                .mapToObj(from -> chunk(Arrays.copyOfRange(ids, from, Math.min(ids.length, from + CHUNK))))
                .flatMap(List::stream);
    }

    private List<Registration> chunk(long[] ids) {
        Map<Long, State> states =
                database.read(handle -> ObjectQueries.withIds(handle, database.dialect(), ids).stream()
                        .collect(Collectors.toMap(Stored::id, Stored::state)));
        return withoutLeftovers(Arrays.stream(ids)
                .mapToObj(id -> Optional.ofNullable(states.get(id)))
                .flatMap(Optional::stream)
                .toList());
    }

    List<Registration> withoutLeftovers(List<State> states) {
        List<State> shown = states.stream().anyMatch(Leftovers::arePossibleIn)
                ? database.read(handle -> Leftovers.hide(handle, database.dialect(), states))
                : states;
        return shown.stream()
                .flatMap(state -> Registrations.read(state).stream())
                .toList();
    }
}
