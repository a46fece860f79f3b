package org.openibrd.cli;

import java.io.IOException;
import java.util.Optional;
import java.util.function.IntSupplier;
import org.openibrd.config.HomeOwner;

/** Keeps a command that root runs in another user's home from leaving files that the site cannot read. */
final class RootGuard {
    private RootGuard() {}

    static int run(Shell shell, IntSupplier command) {
        Optional<HomeOwner> owner;
        try {
            owner = HomeOwner.watch(shell.home());
        } catch (IOException e) {
            shell.err().println("ibrd: run this as the user who owns the home, not as root: " + e.getMessage());
            return Main.COULD_NOT_RUN;
        }
        if (owner.isEmpty()) {
            return command.getAsInt();
        }
        Runnable handOver = () -> handOver(shell, owner.get());
        // For a command that a signal ends, as it always ends 'serve'.
        Runtime.getRuntime().addShutdownHook(new Thread(handOver, "hand-over"));
        try {
            return command.getAsInt();
        } finally {
            handOver.run();
        }
    }

    private static void handOver(Shell shell, HomeOwner owner) {
        try {
            owner.handOver();
        } catch (IOException e) {
            shell.err()
                    .println("ibrd: some of the site's files may still be root's. " + HomeOwner.remedy(shell.home()));
        }
    }
}
