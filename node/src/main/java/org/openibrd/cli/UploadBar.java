package org.openibrd.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.openibrd.upload.Outcome;
import org.openibrd.upload.Tally;
import org.openibrd.upload.UploadListener;

/** An upload's progress, on one line of a terminal. The line is wiped before the report goes on, as both may share it. */
final class UploadBar implements UploadListener, AutoCloseable {
    private static final int WIDTH = 30;

    private final PrintWriter terminal;
    private final PrintWriter report;
    private int total;
    private boolean shown;

    UploadBar(PrintWriter terminal, PrintWriter report) {
        this.report = report;
        this.terminal = terminal;
    }

    /** It draws on standard error if that is a terminal, and otherwise nowhere. */
    static UploadBar on(Shell shell) {
        return new UploadBar(
                isTerminal(shell) ? shell.err() : new PrintWriter(java.io.Writer.nullWriter()), shell.out());
    }

    @Override
    public void checking(int records) {
        draw(String.format(Locale.ROOT, "Checking the file: %,d records", records));
    }

    @Override
    public void checked(int records, List<String> notes) {
        total = records;
        wipe();
    }

    @Override
    public void decided(Outcome outcome) {
        wipe();
    }

    @Override
    public void advanced(Tally soFar) {
        report.flush();
        int filled = (int) Math.min(WIDTH, (long) WIDTH * soFar.processed() / Math.max(1, total));
        draw(String.format(
                Locale.ROOT,
                "[%s%s] %,d of %,d, %,d refused",
                "#".repeat(filled),
                "-".repeat(WIDTH - filled),
                soFar.processed(),
                total,
                soFar.failed()));
    }

    @Override
    public void close() {
        wipe();
    }

    private void draw(String text) {
        terminal.print("\r" + text + "\u001B[K");
        terminal.flush();
        shown = true;
    }

    private void wipe() {
        if (shown) {
            draw("");
            shown = false;
        }
    }

    /** Java's console tells only of standard input and output, and the report is often sent to a file. */
    private static boolean isTerminal(Shell shell) {
        try {
            return !shell.environment().getOrDefault("TERM", "dumb").equals("dumb")
                    && Path.of("/dev/fd/2").toRealPath().toString().matches("/dev/(pts/|tty).*");
        } catch (IOException notADevice) {
            return false;
        }
    }
}
