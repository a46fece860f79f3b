package org.openibrd.cli;

import java.util.concurrent.Callable;
import org.openibrd.app.MonitoringModule;
import org.openibrd.app.Node;
import org.openibrd.auth.Actor;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "confirm-clock",
        description = "Confirm the date after the clock has jumped, so that archiving continues.")
final class ConfirmClockCommand implements Callable<Integer> {
    private final Shell shell;

    @Parameters(paramLabel = "DATE", description = "Today's date in UTC, as 2031-05-17.")
    private String today = "";

    ConfirmClockCommand(Shell shell) {
        this.shell = shell;
    }

    @Override
    public Integer call() {
        try (Node node = shell.open()) {
            new MonitoringModule(node).clockGuard.confirm(new Actor.CommandLine(), today);
        }
        shell.err().println("The clock is confirmed.");
        return Main.DONE;
    }
}
