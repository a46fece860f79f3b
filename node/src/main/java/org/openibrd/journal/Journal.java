package org.openibrd.journal;

import java.time.Duration;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.ReentrantLock;
import org.jdbi.v3.core.Handle;
import org.openibrd.db.Database;
import org.openibrd.db.Inserts;
import org.openibrd.jobs.Worker;
import org.openibrd.text.RefusedException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Writes the logs. Entries are queued and committed together several times a second, so that a look-up neither waits
 * for the disk nor fails with it.
 *
 * <p>Thread-safe. {@link #add} never waits for the database. Entries are written in the order of the queue, and {@link
 * #flush} returns once those queued before it are committed. A crash loses what is still queued. While the queue is
 * full, new entries are dropped, and their number is logged.
 */
public final class Journal implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Journal.class);
    private static final int BATCH = 5_000;

    /** How many queries of one kind there have been, and how long they took in all. */
    public record Total(long count, Duration took) {}

    private final Database database;
    private final InstantSource clock;
    private final BlockingQueue<Entry> queue = new ArrayBlockingQueue<>(50_000);
    private final List<Entry> unwritten = new ArrayList<>();
    private final ReentrantLock writing = new ReentrantLock();
    private final AtomicLong dropped = new AtomicLong();
    private final Map<String, Total> queries = new ConcurrentHashMap<>();
    private final Worker writer;

    public Journal(Database database, InstantSource clock) {
        this.database = database;
        this.clock = clock;
        writer = Worker.start("journal", () -> {
            flush();
            return Duration.ofMillis(200);
        });
    }

    public void access(String who, String address, String event) {
        add(Entry.Kind.ACCESS, who, address, event, "", 0, Duration.ZERO);
    }

    public void add(
            Entry.Kind kind, String who, String address, String event, String detail, int records, Duration took) {
        if (kind == Entry.Kind.QUERY) {
            queries.merge(
                    event,
                    new Total(1, took),
                    (sum, one) -> new Total(sum.count() + 1, sum.took().plus(took)));
        }
        add(new Entry(clock.instant(), kind, who, address, event, detail, records, took));
    }

    public void add(Entry entry) {
        if (!queue.offer(entry)) {
            dropped.incrementAndGet();
        }
    }

    /** Since this process started, by event. */
    public Map<String, Total> queries() {
        return new TreeMap<>(queries);
    }

    /** Writes what is queued. If that fails, the entries wait for the next try. */
    public void flush() {
        writing.lock();
        try {
            int written;
            do {
                queue.drainTo(unwritten, BATCH - unwritten.size());
                written = unwritten.size();
                if (written > 0) {
                    database.update(handle -> insert(handle, unwritten));
                    unwritten.clear();
                }
            } while (written == BATCH);
        } finally {
            writing.unlock();
        }
        long lost = dropped.getAndSet(0);
        if (lost > 0) {
            LOG.warn("{} log entries were dropped while the database could not be written", lost);
        }
    }

    @Override
    public void close() {
        writer.close();
        try {
            flush();
        } catch (RefusedException e) {
            LOG.warn("The last log entries could not be written: {}", e.getMessage());
        }
    }

    /** Writes at once, for a command that does not open the site. */
    public static void insert(Handle handle, List<Entry> entries) {
        Inserts.into(
                handle,
                "journal (at, kind, who, address, event, detail, records, micros)",
                entries,
                entry -> List.of(
                        entry.at().toEpochMilli(),
                        entry.kind().name(),
                        entry.who(),
                        entry.address(),
                        entry.event(),
                        entry.detail(),
                        entry.records(),
                        entry.took().toNanos() / 1000));
        RecordsRead.add(handle, entries);
    }
}
