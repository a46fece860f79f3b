package org.openibrd.cli;

import java.util.List;
import java.util.function.Consumer;
import org.openibrd.accounts.Actor;
import org.openibrd.http.Banner;
import org.openibrd.jobs.Worker;
import org.openibrd.upkeep.backup.BackupSchedule;
import org.openibrd.upkeep.backup.CatchingUp;

/** Backups, and the commands with which an administrator checks and upgrades a site. */
final class BackupArea implements Area {
    private final Node node;
    private final CatchingUp catchingUp;

    BackupArea(Node node) {
        this.node = node;
        this.catchingUp = new CatchingUp(node.database, node.ledger, node.peers);
    }

    static List<Object> commands(Shell shell) {
        return List.of(
                new BackupCommand(shell),
                new RestoreCommand(shell),
                new MigrateCommand(shell),
                new DoctorCommand(shell),
                new HealthCommand(shell));
    }

    @Override
    public List<Banner> banners(Actor actor) {
        if (!(actor instanceof Actor.User)) {
            return List.of();
        }
        return catchingUp.since().stream()
                .map(
                        since -> Banner.warning(
                                        "This site was restored from a backup of " + since + ", and has not caught up.")
                                .saying(
                                        "What was registered or changed since then may be missing. Ask another site if you can."))
                .toList();
    }

    @Override
    public void start(Consumer<AutoCloseable> running) {
        BackupSchedule schedule = new BackupSchedule(node.config, node.database, node.clock);
        running.accept(Worker.startAlone(node.database, BackupSchedule.JOB, () -> {
            catchingUp.settle();
            return schedule.round();
        }));
        // The pages open after this, so a restored site whose peers answer gives no answer from the past.
        catchingUp.await();
    }
}
