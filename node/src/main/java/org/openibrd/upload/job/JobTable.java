package org.openibrd.upload.job;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.statement.StatementContext;
import org.openibrd.auth.Actor;
import org.openibrd.db.Commits;
import org.openibrd.db.Database;
import org.openibrd.text.PlainText;
import org.openibrd.upload.Tally;
import org.openibrd.upload.Uploads;
import org.openibrd.upload.job.UploadJob.Stage;

/** The jobs' rows. Each move names the stages that it starts from, so two processes cannot both make it. */
final class JobTable {
    static final Set<Stage> IN_HAND = Set.of(Stage.CHECKING, Stage.RUNNING);

    private static final int LISTED = 100;

    private final Database database;
    private final InstantSource clock;

    JobTable(Database database, InstantSource clock) {
        this.database = database;
        this.clock = clock;
    }

    UploadJob add(Handle transaction, String id, Actor.User sender, UploadJob.Order order) {
        return queueing(transaction)
                .createQuery("""
                        INSERT INTO upload_job (id, sender, address, file_name, encoding, is_strict, dry_run, overwrite, state,
                            sent_at, moved_at, total, created, changed, unchanged, failed, message)
                        VALUES (:id, :sender, :address, :name, :encoding, :strict, :dry, :overwrite, 'WAITING',
                            :now, :now, 0, 0, 0, 0, 0, '')
                        RETURNING *""")
                .bind("id", id)
                .bind("sender", sender.name())
                .bind("address", sender.address())
                .bind("name", PlainText.line(order.fileName(), 200))
                .bind("encoding", order.encoding())
                .bind("strict", order.options().strict() ? 1 : 0)
                .bind("overwrite", order.options().overwrite() ? 1 : 0)
                .bind("dry", order.options().dryRun() ? 1 : 0)
                .bind("now", clock.millis())
                .map(JobTable::job)
                .one();
    }

    /** The job as it then is, or empty if it was in none of those stages. */
    Optional<UploadJob> move(Handle transaction, String id, Set<Stage> from, Stage to, String message) {
        return transaction
                .createQuery("""
                        UPDATE upload_job SET state = :to, message = :message, moved_at = :now
                        WHERE id = :id AND state IN (<from>) RETURNING *""")
                .bind("id", id)
                .bindList("from", from.stream().map(Stage::name).toList())
                .bind("to", to.name())
                .bind("message", message)
                .bind("now", clock.millis())
                .map(JobTable::job)
                .findOne();
    }

    Optional<UploadJob> move(String id, Set<Stage> from, Stage to, String message) {
        return database.write(transaction -> move(transaction, id, from, to, message));
    }

    /** Queues a preview again, this time to be stored. */
    Optional<UploadJob> confirm(String id) {
        return database.write(transaction -> queueing(transaction)
                .createQuery("""
                        UPDATE upload_job SET state = 'WAITING', dry_run = 0, moved_at = :now,
                            total = 0, created = 0, changed = 0, unchanged = 0, held_back = 0, failed = 0
                        WHERE id = :id AND state = 'PREVIEWED' RETURNING *""")
                .bind("id", id)
                .bind("now", clock.millis())
                .map(JobTable::job)
                .findOne());
    }

    /** Queues a preview again, to be read in another way. */
    Optional<UploadJob> previewAgain(Handle transaction, String id, String encoding) {
        return queueing(transaction)
                .createQuery("""
                        UPDATE upload_job SET state = 'WAITING', encoding = :encoding, message = '', moved_at = :now,
                            total = 0, created = 0, changed = 0, unchanged = 0, held_back = 0, failed = 0
                        WHERE id = :id AND dry_run = 1 AND state IN ('PREVIEWED', 'FAILED') RETURNING *""")
                .bind("id", id)
                .bind("encoding", encoding)
                .bind("now", clock.millis())
                .map(JobTable::job)
                .findOne();
    }

    /** Notes how far a job has come, even if it has been cancelled meanwhile, and returns its stage. */
    Stage count(Handle transaction, String id, int total, Tally tally) {
        return Stage.valueOf(transaction
                .createQuery("""
                        UPDATE upload_job SET total = :total,
                            created = :created, changed = :changed, unchanged = :unchanged,
                            held_back = :heldBack, failed = :failed
                        WHERE id = :id RETURNING state""")
                .bind("id", id)
                .bind("total", total)
                .bindMethods(tally)
                .mapTo(String.class)
                .one());
    }

    Stage stage(String id) {
        return Stage.valueOf(
                database.pointRead("SELECT state FROM upload_job WHERE id = ?", row -> row.getString(1), id)
                        .getFirst());
    }

    Optional<UploadJob> get(String id) {
        return database.read(handle -> handle.createQuery("SELECT * FROM upload_job WHERE id = :id")
                .bind("id", id)
                .map(JobTable::job)
                .findOne());
    }

    /** Those that have been longest in their stage come first. */
    List<UploadJob> in(Set<Stage> stages) {
        return database.read(
                handle -> handle.createQuery("SELECT * FROM upload_job WHERE state IN (<stages>) ORDER BY moved_at, id")
                        .bindList("stages", stages.stream().map(Stage::name).toList())
                        .map(JobTable::job)
                        .list());
    }

    /** The newest first. With "", everyone's. */
    List<UploadJob> latest(String sender) {
        return database.read(handle -> handle.createQuery(
                        "SELECT * FROM upload_job WHERE sender = :sender OR :sender = '' ORDER BY sent_at DESC, id LIMIT :most")
                .bind("sender", sender)
                .bind("most", LISTED)
                .map(JobTable::job)
                .list());
    }

    void forgetEndedBefore(Instant limit) {
        database.update(transaction -> transaction
                .createUpdate(
                        "DELETE FROM upload_job WHERE state IN ('DONE', 'FAILED', 'INTERRUPTED', 'CANCELLED') AND moved_at < :limit")
                .bind("limit", limit.toEpochMilli())
                .execute());
    }

    private static Handle queueing(Handle transaction) {
        Commits.note(transaction, JobRunner.TOPIC);
        return transaction;
    }

    private static UploadJob job(ResultSet row, StatementContext context) throws SQLException {
        return new UploadJob(
                row.getString("id"),
                row.getString("sender"),
                row.getString("address"),
                new UploadJob.Order(
                        row.getString("file_name"),
                        row.getString("encoding"),
                        new Uploads.Options(
                                row.getInt("is_strict") == 1,
                                row.getInt("dry_run") == 1,
                                row.getInt("overwrite") == 1)),
                Stage.valueOf(row.getString("state")),
                Instant.ofEpochMilli(row.getLong("sent_at")),
                Instant.ofEpochMilli(row.getLong("moved_at")),
                row.getInt("total"),
                new Tally(
                        row.getInt("created"),
                        row.getInt("changed"),
                        row.getInt("unchanged"),
                        row.getInt("held_back"),
                        row.getInt("failed")),
                row.getString("message"));
    }
}
