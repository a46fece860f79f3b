package org.openibrd.bench;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;

/** The baseline of the sync: PostgreSQL's logical replication of a loaded {@link PlainTable}. Rates are a second. */
final class Subscription implements AutoCloseable {
    private static final Duration PAUSE = Duration.ofMillis(20);

    private final Workload workload;
    private final Connection publisher;
    private final Connection subscriber;
    private final double copyRate;

    Subscription(Setup setup) throws Exception {
        workload = setup.workload;
        publisher = setup.firstPostgres().connect("postgres");
        subscriber = setup.secondPostgres().connect("postgres");
        PlainTable.createOnPostgres(publisher);
        PlainTable.createOnPostgres(subscriber);
        PlainTable.insert(publisher, workload.count());
        Sql.run(publisher, "CREATE PUBLICATION plain FOR TABLE plain");

        long start = System.nanoTime();
        Sql.run(
                subscriber,
                "CREATE SUBSCRIPTION plain CONNECTION 'host=127.0.0.1 port="
                        + setup.firstPostgres().port()
                        + " user=postgres dbname=postgres' PUBLICATION plain WITH (synchronous_commit = on)");
        awaitOne("SELECT count(*) FROM pg_subscription_rel WHERE srsubstate IN ('f', 's', 'r')", PAUSE);
        copyRate = workload.count() / Timings.secondsSince(start);
        awaitOne("SELECT count(*) FROM pg_subscription_rel WHERE srsubstate IN ('s', 'r')", PAUSE);
    }

    double copyRate() {
        return copyRate;
    }

    double editMillis(int warming) throws Exception {
        return Timings.after(warming, Replication.EDITS, number -> {
                    String id = workload.spread(number);
                    String value = "edit " + number;
                    Sql.run(
                            publisher,
                            "UPDATE plain SET AdditionalData = '" + value + "' WHERE BcnId15 = '" + id + "'");
                    awaitValue(id, value, Replication.GLANCE);
                })
                .medianMillis();
    }

    /** The first so many records are edited while the subscription is disabled. */
    double catchUpRate(int changes) throws Exception {
        Sql.run(subscriber, "ALTER SUBSCRIPTION plain DISABLE");
        Timings.await(PAUSE, () -> Sql.number(subscriber, "SELECT count(pid) FROM pg_stat_subscription") == 0);
        List<String> ids = Workload.records(0, changes).map(Workload::id).toList();
        publisher.setAutoCommit(false);
        try (PreparedStatement update =
                publisher.prepareStatement("UPDATE plain SET AdditionalData = 'edited meanwhile' WHERE BcnId15 = ?")) {
            for (int done = 0; done < changes; done += PlainTable.BATCH) {
                for (String id : ids.subList(done, Math.min(changes, done + PlainTable.BATCH))) {
                    update.setString(1, id);
                    update.addBatch();
                }
                update.executeBatch();
                publisher.commit();
            }
        }
        publisher.setAutoCommit(true);
        Sql.run(subscriber, "ALTER SUBSCRIPTION plain ENABLE");
        // The wait for a worker is no part of the rate.
        awaitOne("SELECT count(pid) FROM pg_stat_subscription WHERE relid IS NULL", Duration.ofMillis(2));
        long start = System.nanoTime();
        awaitValue(ids.getLast(), "edited meanwhile", PAUSE);
        return changes / Timings.secondsSince(start);
    }

    @Override
    public void close() throws SQLException {
        try (publisher;
                subscriber) {
            Sql.run(subscriber, "DROP SUBSCRIPTION plain");
            Sql.run(publisher, "DROP PUBLICATION plain");
            PlainTable.dropOnPostgres(subscriber);
            PlainTable.dropOnPostgres(publisher);
        }
    }

    private void awaitValue(String id, String value, Duration pause) throws Exception {
        awaitOne("SELECT count(*) FROM plain WHERE BcnId15 = '" + id + "' AND AdditionalData = '" + value + "'", pause);
    }

    private void awaitOne(String count, Duration pause) throws Exception {
        Timings.await(pause, () -> Sql.number(subscriber, count) == 1);
    }
}
