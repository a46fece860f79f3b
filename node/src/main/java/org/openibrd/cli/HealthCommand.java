package org.openibrd.cli;

import java.time.Duration;
import java.util.concurrent.Callable;
import org.openibrd.config.Config;
import org.openibrd.upkeep.doctor.HealthProbe;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "health",
        description = "Exit 0 if the site is running on this machine and can answer look-ups, else 1.")
final class HealthCommand implements Callable<Integer> {
    private final Shell shell;

    @Option(names = "--wait", paramLabel = "SECONDS", description = "Keep asking for this long.")
    private int seconds;

    HealthCommand(Shell shell) {
        this.shell = shell;
    }

    @Override
    public Integer call() throws InterruptedException {
        Config config = shell.config();
        long deadline = System.nanoTime() + Duration.ofSeconds(seconds).toNanos();
        while (!HealthProbe.answers(config)) {
            if (System.nanoTime() - deadline >= 0) {
                shell.err()
                        .println("Site " + config.siteName() + " does not answer at " + config.listenUrl()
                                + ". Run 'ibrd doctor'.");
                return Main.FAULTS;
            }
            Thread.sleep(250);
        }
        shell.out().println("ok");
        return Main.DONE;
    }
}
