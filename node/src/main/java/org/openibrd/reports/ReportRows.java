package org.openibrd.reports;

import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.statement.PreparedBatch;
import org.openibrd.beacon.Beacon;
import org.openibrd.beacon.TypeApprovals;
import org.openibrd.db.Database;
import org.openibrd.db.SiteState;
import org.openibrd.ledger.ChangeQueries;
import org.openibrd.ledger.Ledger;
import org.openibrd.ledger.State;
import org.openibrd.ledger.VersionVector;
import org.openibrd.registry.BeaconKind;
import org.openibrd.registry.Field;
import org.openibrd.registry.Registration;
import org.openibrd.registry.RegistrationState;
import org.openibrd.registry.Registrations;
import org.openibrd.text.Json;

/**
 * Keeps {@code report_row} up with the log. It is not a projection, so that no upload waits for it: it reads on from
 * where it was, while the site is quiet and before each report.
 *
 * <p>Any number of threads and processes may catch up at once. A page is stored only if the cursor has not moved since
 * it was read, so an older page never overwrites a newer one.
 */
public final class ReportRows {
    private static final String CURSOR = "report rows after";
    private static final int PAGE = 1_000;
    private static final Duration PAUSE = Duration.ofMillis(100);
    private static final Duration REST = Duration.ofSeconds(5);

    private final Database database;
    private final Ledger ledger;
    private VersionVector lastSeen = VersionVector.NONE;

    public ReportRows(Database database, Ledger ledger) {
        this.database = database;
        this.ledger = ledger;
    }

    /** For one thread in the background. It stands back while changes pour in. Returns how long to rest. */
    public Duration step() {
        VersionVector versionVector = ledger.versionVector();
        boolean quiet = versionVector.ahead(lastSeen) < PAGE / 10 && !lastSeen.equals(VersionVector.NONE);
        lastSeen = versionVector;
        return quiet && advance() ? PAUSE : REST;
    }

    /** False if the time ran out first. */
    boolean catchUp(Duration patience) {
        long start = System.nanoTime();
        while (advance()) {
            if (System.nanoTime() - start > patience.toNanos()) {
                return false;
            }
        }
        return true;
    }

    /** Reads the next changes. True if there may be more. */
    private boolean advance() {
        Optional<String> cursor = database.read(handle -> SiteState.get(handle, CURSOR));
        long after = cursor.map(this::place).orElse(0L);
        List<ChangeQueries.Header> changes = database.read(handle -> ChangeQueries.after(handle, after, PAGE));
        if (changes.isEmpty()) {
            return false;
        }
        Map<String, Long> ids = new HashMap<>();
        changes.stream()
                .filter(change -> change.object().type().equals(Registrations.TYPE))
                .forEach(change -> ids.put(change.object().key(), change.objectId()));
        Map<Long, Registration> counted = counted(ids);
        boolean overtaken = database.write(handle -> {
            database.advisoryLock(handle, CURSOR);
            if (!SiteState.get(handle, CURSOR).equals(cursor)) {
                return true;
            }
            replace(handle, ids.values(), counted);
            SiteState.put(
                    handle,
                    CURSOR,
                    changes.getLast().seq() + " " + changes.getLast().id());
            return false;
        });
        return overtaken || changes.size() == PAGE;
    }

    /** Settling a fork moves changes in the log. If the last one read is gone from its place, all are read again. */
    private long place(String cursor) {
        int space = cursor.indexOf(' ');
        long seq = Long.parseLong(cursor.substring(0, space));
        long id = Long.parseLong(cursor.substring(space + 1));
        return database.read(handle -> ChangeQueries.isAt(handle, id, seq)) ? seq : 0;
    }

    private Map<Long, Registration> counted(Map<String, Long> ids) {
        Map<Long, Registration> counted = new TreeMap<>();
        for (State state : ids.isEmpty() ? List.<State>of() : ledger.startingWith(Registrations.TYPE, ids.keySet())) {
            Long id = ids.get(state.key());
            if (id != null) {
                Registrations.read(state).filter(one -> !one.isArchived()).ifPresent(one -> counted.put(id, one));
            }
        }
        return counted;
    }

    private void replace(Handle handle, Collection<Long> ids, Map<Long, Registration> counted) {
        handle.execute(
                "DELETE FROM report_row WHERE object_id" + database.dialect().amongIds(), Json.write(ids));
        try (PreparedBatch rows = handle.prepareBatch("""
                INSERT INTO report_row (object_id, country, kind, manufacturer, is_open, created_at, status, status_at,
                    confirmation, requested_at, confirmed_at) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)""")) {
            counted.forEach((id, one) -> {
                Beacon beacon = one.beacon();
                rows.add(
                        id,
                        beacon.country().orElse(0),
                        BeaconKind.of(beacon, one.fields()).name(),
                        manufacturer(one, beacon),
                        one.state() == RegistrationState.CLOSED ? 0 : 1,
                        one.created().toEpochMilli(),
                        one.get(Field.STATUS),
                        time(one, Field.STATUS_DATE),
                        one.get(Field.CONFIRMATION_STATUS),
                        time(one, Field.CONFIRM_PRINT_DATE),
                        time(one, Field.CONFIRMED_DATE));
            });
            rows.execute();
        }
    }

    /** As entered, or else by the type approval coded in the ID. In capitals, so that spellings fall together. */
    private static String manufacturer(Registration registration, Beacon beacon) {
        String name = registration.get(Field.BEACON_MANUFACTURER);
        if (name.isEmpty() && beacon.tac().isPresent()) {
            name = TypeApprovals.models(beacon.tac().getAsInt()).stream()
                    .map(TypeApprovals.Model::manufacturer)
                    .findFirst()
                    .orElse("");
        }
        return name.toUpperCase(Locale.ROOT);
    }

    private static long time(Registration registration, Field field) {
        return registration.has(field) ? Instant.parse(registration.get(field)).toEpochMilli() : 0;
    }
}
