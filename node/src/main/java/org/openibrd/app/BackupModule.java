package org.openibrd.app;

import java.time.Instant;
import java.util.List;
import java.util.function.Consumer;
import org.openibrd.auth.Actor;
import org.openibrd.jobs.Worker;
import org.openibrd.text.Banner;
import org.openibrd.upkeep.backup.BackupSchedule;
import org.openibrd.upkeep.backup.CatchingUp;

/** Backups, and the commands with which an administrator checks and upgrades a site. */
public final class BackupModule implements AppModule {
    private final Node node;
    private final CatchingUp catchingUp;
    private final Instant started;

    public BackupModule(Node node) {
        this.node = node;
        this.started = node.clock.instant();
        this.catchingUp = node.catchingUp;
    }

    @Override
    public List<Banner> banners(Actor actor) {
        if (!(actor instanceof Actor.User)) {
            return List.of();
        }
        return catchingUp.warning().map(title -> Banner.warning(title).saying(CatchingUp.ADVICE)).stream()
                .toList();
    }

    @Override
    public void start(Consumer<AutoCloseable> running) {
        BackupSchedule schedule = new BackupSchedule(node.config, node.database, node.clock);
        running.accept(Worker.startAlone(node.database, BackupSchedule.JOB, () -> {
            catchingUp.settle();
            return schedule.round();
        }));
        // The pages open after this, so a site whose peers answer gives no answer from the past.
        catchingUp.await(started);
    }
}
