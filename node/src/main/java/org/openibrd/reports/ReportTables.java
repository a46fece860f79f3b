package org.openibrd.reports;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.statement.PreparedBatch;
import org.openibrd.beacon.Beacon;
import org.openibrd.beacon.TypeApprovals;
import org.openibrd.db.Dialect;
import org.openibrd.db.Inserts;
import org.openibrd.ledger.ChangeQueries;
import org.openibrd.registry.BeaconKind;
import org.openibrd.registry.Field;
import org.openibrd.registry.Registration;
import org.openibrd.registry.RegistrationKey;
import org.openibrd.text.Json;

/** The SQL that writes {@code report_row}, {@code report_event} and {@code report_damaged}. */
record ReportTables(Dialect dialect) {
    /**
     * What is stored of one registration.
     *
     * @param whole false if the events are to be added to those that are stored
     */
    record Counted(long id, List<Object> row, List<ReportEvent> events, boolean whole) {
        static Counted of(long id, Registration registration, List<ReportEvent> events, boolean whole) {
            Beacon beacon = registration.beacon();
            List<Object> row = List.of(
                    id,
                    registration.created().toEpochMilli(),
                    beacon.country().orElse(0),
                    BeaconKind.of(beacon, registration.fields()).name(),
                    manufacturer(registration.get(Field.BEACON_MANUFACTURER), beacon));
            return new Counted(id, row, events, whole);
        }
    }

    void replace(Handle handle, List<Counted> counted) {
        String ids = Json.write(counted.stream().map(Counted::id).toList());
        handle.execute("DELETE FROM report_row WHERE object_id" + dialect.amongIds(), ids);
        handle.execute(
                "DELETE FROM report_event WHERE object_id" + dialect.amongIds(),
                Json.write(
                        counted.stream().filter(Counted::whole).map(Counted::id).toList()));
        Inserts.into(
                handle,
                "report_row (object_id, created_at, country, kind, manufacturer)",
                counted.stream().sorted(Comparator.comparingLong(Counted::id)).toList(),
                Counted::row);
        try (PreparedBatch events =
                handle.prepareBatch("INSERT INTO report_event (object_id, event, at, code) VALUES (?, ?, ?, ?)")) {
            for (Counted each : counted) {
                if (each.whole()) {
                    each.events()
                            .forEach(event -> events.add(each.id(), event.type().name(), event.at(), event.code()));
                } else {
                    addEvents(handle, each);
                }
            }
            events.execute();
        }
    }

    /** The ids of the registrations that could not be counted. */
    static List<Long> damaged(Handle handle) {
        return handle.select("SELECT object_id FROM report_damaged")
                .mapTo(Long.class)
                .list();
    }

    static void addDamaged(Handle handle, Collection<Long> ids) {
        Inserts.each(handle, "INSERT INTO report_damaged (object_id) VALUES (?) ON CONFLICT DO NOTHING", ids, List::of);
    }

    static void removeDamaged(Handle handle, Collection<Long> ids) {
        Inserts.each(handle, "DELETE FROM report_damaged WHERE object_id = ?", ids, List::of);
    }

    /** An earlier page may have read the whole history, and so these events too. */
    private static void addEvents(Handle handle, Counted counted) {
        String sql = """
                INSERT INTO report_event (object_id, event, at, code) SELECT ?, ?, ?, ? WHERE NOT EXISTS (
                    SELECT 1 FROM report_event WHERE object_id = ? AND event = ? AND at = ? AND code = ?)""";
        Inserts.each(handle, sql, counted.events(), event -> {
            String type = event.type().name();
            return List.of(counted.id(), type, event.at(), event.code(), counted.id(), type, event.at(), event.code());
        });
    }

    /** An erased registration still counts in its past periods. Its times and its beacon stay, as in the ledger. */
    static void forget(Handle handle, ChangeQueries.Header erasure) {
        long id = erasure.objectId();
        String coded = RegistrationKey.parse(erasure.object().key())
                .map(key -> manufacturer("", Beacon.decode(key.hexId().digits())))
                .orElse("");
        if (handle.execute("UPDATE report_row SET manufacturer = ? WHERE object_id = ?", coded, id) == 0) {
            return;
        }
        handle.execute("UPDATE report_event SET code = ? WHERE object_id = ? AND code <> ''", ReportEvent.ERASED, id);
        handle.execute("""
                INSERT INTO report_event (object_id, event, at, code) SELECT ?, 'LEFT', ?, '' WHERE 0 = (
                    SELECT count(*) FILTER (WHERE event = 'LEFT') - count(*) FILTER (WHERE event = 'RETURNED')
                    FROM report_event WHERE object_id = ?)""", id, erasure.at().toEpochMilli(), id);
    }

    /** As entered, or else by the type approval coded in the ID. In capitals, so that spellings fall together. */
    private static String manufacturer(String entered, Beacon beacon) {
        String name = entered;
        if (name.isEmpty() && beacon.tac().isPresent()) {
            name = TypeApprovals.models(beacon.tac().getAsInt()).stream()
                    .map(TypeApprovals.Model::manufacturer)
                    .findFirst()
                    .orElse("");
        }
        return name.toUpperCase(Locale.ROOT);
    }
}
