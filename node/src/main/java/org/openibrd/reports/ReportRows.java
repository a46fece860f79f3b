package org.openibrd.reports;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jdbi.v3.core.Handle;
import org.openibrd.db.Database;
import org.openibrd.db.Outages;
import org.openibrd.db.SiteState;
import org.openibrd.ledger.Change;
import org.openibrd.ledger.ChangeQueries;
import org.openibrd.ledger.Ledger;
import org.openibrd.ledger.ObjectQueries;
import org.openibrd.ledger.State;
import org.openibrd.ledger.Stored;
import org.openibrd.ledger.VersionVector;
import org.openibrd.registry.Field;
import org.openibrd.registry.Registration;
import org.openibrd.registry.Registrations;
import org.openibrd.reports.ReportTables.Counted;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps {@code report_row} and {@code report_event} up with the log. It is not a projection, so that no upload waits for
 * it: it reads on from where it was, while the site is quiet and before each report.
 *
 * <p>Any number of threads and processes may catch up at once. A page is stored only if the cursor has not moved since
 * it was read, so an older page never overwrites a newer one.
 */
public final class ReportRows {
    private static final Logger LOG = LoggerFactory.getLogger(ReportRows.class);
    private static final String CURSOR = "report rows after";
    private static final int PAGE = 1_000;
    private static final Duration PAUSE = Duration.ofMillis(100);
    private static final Duration REST = Duration.ofSeconds(5);

    /** @param damaged the ids of the registrations that could not be counted */
    private record Page(List<Counted> counted, Set<Long> damaged) {}

    private final Database database;
    private final Ledger ledger;
    private final ReportTables tables;
    private VersionVector lastSeen = VersionVector.NONE;
    private long caughtUpAt = -1;

    public ReportRows(Database database, Ledger ledger) {
        this.database = database;
        this.ledger = ledger;
        tables = new ReportTables(database.dialect());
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
        retryDamaged();
        return true;
    }

    /** Reads the next changes. True if there may be more. */
    private boolean advance() {
        Optional<String> cursor = cursor();
        long after = cursor.map(this::place).orElse(0L);
        List<ChangeQueries.Header> changes = database.read(handle -> ChangeQueries.after(handle, after, PAGE));
        if (changes.isEmpty()) {
            return false;
        }
        Map<Long, List<ChangeQueries.Header>> news = new TreeMap<>();
        List<ChangeQueries.Header> erasures = new ArrayList<>();
        for (ChangeQueries.Header change : changes) {
            if (change.object().type().equals(Registrations.TYPE)) {
                news.computeIfAbsent(change.objectId(), id -> new ArrayList<>()).add(change);
                if (change.action().equals(Change.ERASE)) {
                    erasures.add(change);
                }
            }
        }
        Page page = countEach(news.keySet(), object -> count(object, requireNonNull(news.get(object.id()))));
        page.damaged.forEach(id -> LOG.warn(
                "The registration {} is damaged, and the statistics pass over it. Run 'ibrd sync verify --repair'",
                requireNonNull(news.get(id)).getFirst().object().key()));
        boolean stored = writeUnlessOvertaken(cursor, handle -> {
            tables.replace(handle, page.counted);
            ReportTables.addDamaged(handle, page.damaged);
            erasures.forEach(erasure -> ReportTables.forget(handle, erasure));
            SiteState.put(
                    handle,
                    CURSOR,
                    changes.getLast().seq() + " " + changes.getLast().id());
        });
        return !stored || changes.size() == PAGE;
    }

    /** A repair adds nothing to the log, so those that were passed over are tried again before each report. */
    private void retryDamaged() {
        Optional<String> cursor = cursor();
        List<Long> all = database.read(ReportTables::damaged);
        for (int from = 0; from < all.size(); from += PAGE) {
            Set<Long> ids = new TreeSet<>(all.subList(from, Math.min(all.size(), from + PAGE)));
            Page page = countEach(ids, this::countWholeHistory);
            ids.removeAll(page.damaged);
            if (!ids.isEmpty()) {
                writeUnlessOvertaken(cursor, handle -> {
                    tables.replace(handle, page.counted);
                    ReportTables.removeDamaged(handle, ids);
                });
            }
        }
    }

    private Optional<String> cursor() {
        return database.read(handle -> SiteState.get(handle, CURSOR));
    }

    /** False, with nothing written, if the cursor has moved. */
    private boolean writeUnlessOvertaken(Optional<String> cursor, Consumer<Handle> work) {
        return database.write(handle -> {
            database.advisoryLock(handle, CURSOR);
            boolean unmoved = SiteState.get(handle, CURSOR).equals(cursor);
            if (unmoved) {
                work.accept(handle);
            }
            return unmoved;
        });
    }

    /** Settling a fork moves changes in the log. If the last one read is gone from its place, all are read again. */
    private long place(String cursor) {
        int space = cursor.indexOf(' ');
        long seq = Long.parseLong(cursor.substring(0, space));
        long id = Long.parseLong(cursor.substring(space + 1));
        return database.read(handle -> ChangeQueries.isAt(handle, id, seq)) ? seq : 0;
    }

    /** A registration whose row, history or values cannot be read holds up no other. */
    private Page countEach(Set<Long> ids, Function<Stored, Optional<Counted>> counter) {
        Page page = new Page(new ArrayList<>(), new HashSet<>(ids));
        for (Stored object : database.read(handle -> ObjectQueries.readable(handle, database.dialect(), ids))) {
            try {
                counter.apply(object).ifPresent(page.counted::add);
                page.damaged.remove(object.id());
            } catch (RuntimeException e) {
                if (Outages.isOutage(e)) {
                    throw e;
                }
                LOG.debug(
                        "The registration {} cannot be counted", object.state().key(), e);
            }
        }
        return page;
    }

    private Optional<Counted> count(Stored object, List<ChangeQueries.Header> news) {
        State state = object.state();
        Optional<Registration> registration = Registrations.read(state);
        // This spares a query for each record of an upload.
        if (registration.isEmpty() || state.hasOneTimestamp()) {
            return registration.map(one -> Counted.of(object.id(), one, ReportEvent.of(one), true));
        }
        List<Change> changes = database.read(handle -> ChangeQueries.whole(handle, database.dialect(), news));
        if (changes.stream().allMatch(ReportEvent::standsAlone) && cameOutsideArchive(object.id(), state, changes)) {
            List<ReportEvent> more = changes.stream()
                    .flatMap(change -> ReportEvent.of(change).stream())
                    .toList();
            return registration.map(one -> Counted.of(object.id(), one, more, false));
        }
        return countWholeHistory(object);
    }

    /** Empty if it has just been erased, for then what was counted before must stay. */
    private Optional<Counted> countWholeHistory(Stored object) {
        List<Change> history = ledger.history(object.state().ref());
        return history.isEmpty() || history.stream().anyMatch(Change::erases)
                ? Optional.empty()
                : Registrations.read(object.state())
                        .map(one -> Counted.of(object.id(), one, ReportEvent.of(history), true));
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
}
