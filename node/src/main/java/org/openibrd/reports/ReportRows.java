package org.openibrd.reports;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.statement.PreparedBatch;
import org.openibrd.beacon.Beacon;
import org.openibrd.beacon.TypeApprovals;
import org.openibrd.db.Database;
import org.openibrd.db.Inserts;
import org.openibrd.db.SiteState;
import org.openibrd.ledger.Change;
import org.openibrd.ledger.ChangeQueries;
import org.openibrd.ledger.Ledger;
import org.openibrd.ledger.State;
import org.openibrd.ledger.Version;
import org.openibrd.ledger.VersionVector;
import org.openibrd.registry.BeaconKind;
import org.openibrd.registry.Field;
import org.openibrd.registry.Registration;
import org.openibrd.registry.RegistrationKey;
import org.openibrd.registry.Registrations;
import org.openibrd.text.Json;

/**
 * Keeps {@code report_row} and {@code report_event} up with the log. It is not a projection, so that no upload waits for
 * it: it reads on from where it was, while the site is quiet and before each report.
 *
 * <p>Any number of threads and processes may catch up at once. A page is stored only if the cursor has not moved since
 * it was read, so an older page never overwrites a newer one.
 */
public final class ReportRows {
    private static final String CURSOR = "report rows after";
    private static final int PAGE = 1_000;
    private static final Duration PAUSE = Duration.ofMillis(100);
    private static final Duration REST = Duration.ofSeconds(5);

    /** @param whole false if the events are to be added to those that are stored */
    private record Counted(long id, Registration registration, List<ReportEvent> events, boolean whole) {}

    private final Database database;
    private final Ledger ledger;
    private VersionVector lastSeen = VersionVector.NONE;
    private long caughtUpAt = -1;

    public ReportRows(Database database, Ledger ledger) {
        this.database = database;
        this.ledger = ledger;
    }

    /**
     * For one thread in the background. It stands back while changes pour in. Returns how long to rest.
     *
     * @param busy true during other heavy work that may make no changes, such as an upload or the building of searches
     */
    public Duration step(BooleanSupplier busy) {
        long commits = ledger.commits().count(Ledger.LOG_TOPIC);
        if (commits == caughtUpAt) {
            return REST;
        }
        VersionVector versionVector = ledger.versionVector();
        boolean quiet = versionVector.ahead(lastSeen) < PAGE / 10 && !lastSeen.equals(VersionVector.NONE);
        lastSeen = versionVector;
        if (!quiet || busy.getAsBoolean()) {
            return REST;
        }
        if (advance()) {
            return PAUSE;
        }
        caughtUpAt = commits;
        return REST;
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
        List<Counted> counted = counted(changes.stream()
                .filter(change -> change.object().type().equals(Registrations.TYPE))
                .collect(Collectors.groupingBy(change -> change.object().key())));
        boolean overtaken = database.write(handle -> {
            database.advisoryLock(handle, CURSOR);
            if (!SiteState.get(handle, CURSOR).equals(cursor)) {
                return true;
            }
            replace(handle, counted);
            changes.stream()
                    .filter(change -> change.action().equals(Change.ERASE))
                    .filter(change -> change.object().type().equals(Registrations.TYPE))
                    .forEach(erasure -> forget(handle, erasure));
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

    /** @param news the changes that have been read, by their registration's key */
    private List<Counted> counted(Map<String, List<ChangeQueries.Header>> news) {
        List<Counted> counted = new ArrayList<>();
        for (State state : news.isEmpty() ? List.<State>of() : ledger.startingWith(Registrations.TYPE, news.keySet())) {
            List<ChangeQueries.Header> headers = news.get(state.key());
            if (headers != null) {
                Registrations.read(state)
                        .flatMap(one -> count(state, one, headers))
                        .ifPresent(counted::add);
            }
        }
        return counted;
    }

    /** Empty if it has just been erased, for then what was counted before must stay. */
    private Optional<Counted> count(State state, Registration registration, List<ChangeQueries.Header> news) {
        long id = news.getFirst().objectId();
        // This spares a query for each record of an upload.
        boolean unchanged = state.groups().values().stream()
                        .flatMap(group -> group.versions().stream())
                        .map(Version::timestamp)
                        .distinct()
                        .count()
                == 1;
        if (unchanged) {
            return Optional.of(new Counted(id, registration, ReportEvent.of(registration), true));
        }
        List<Change> changes = database.read(handle -> ChangeQueries.whole(handle, database.dialect(), news));
        if (changes.stream().allMatch(ReportEvent::standsAlone) && cameOutsideArchive(id, state, changes)) {
            List<ReportEvent> more = changes.stream()
                    .flatMap(change -> ReportEvent.of(change).stream())
                    .toList();
            return Optional.of(new Counted(id, registration, more, false));
        }
        List<Change> history = ledger.history(state.ref());
        return history.isEmpty() || history.stream().anyMatch(Change::erases)
                ? Optional.empty()
                : Optional.of(new Counted(id, registration, ReportEvent.of(history), true));
    }

    /** True if the registration was never archived, or had come back before these changes. */
    private boolean cameOutsideArchive(long id, State state, List<Change> changes) {
        long first = changes.stream()
                .mapToLong(change -> change.timestamp().time())
                .min()
                .orElse(0);
        return state.group(Field.ARCHIVED_AS_OF.group()).versions().stream()
                .allMatch(archived -> database.read(handle -> handle.select(
                                        "SELECT count(*) FROM report_event WHERE object_id = ? AND event = 'RETURNED' AND at BETWEEN ? AND ?",
                                        id,
                                        archived.timestamp().time(),
                                        first)
                                .mapTo(int.class)
                                .one())
                        > 0);
    }

    private void replace(Handle handle, List<Counted> counted) {
        String ids = Json.write(counted.stream().map(Counted::id).toList());
        handle.execute(
                "DELETE FROM report_row WHERE object_id" + database.dialect().amongIds(), ids);
        handle.execute(
                "DELETE FROM report_event WHERE object_id" + database.dialect().amongIds(),
                Json.write(
                        counted.stream().filter(Counted::whole).map(Counted::id).toList()));
        Inserts.into(
                handle,
                "report_row (object_id, created_at, country, kind, manufacturer)",
                counted.stream().sorted(Comparator.comparingLong(Counted::id)).toList(),
                ReportRows::row);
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

    private static List<Object> row(Counted counted) {
        Registration one = counted.registration();
        Beacon beacon = one.beacon();
        return List.of(
                counted.id(),
                one.created().toEpochMilli(),
                beacon.country().orElse(0),
                BeaconKind.of(beacon, one.fields()).name(),
                manufacturer(one.get(Field.BEACON_MANUFACTURER), beacon));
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
    private static void forget(Handle handle, ChangeQueries.Header erasure) {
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
