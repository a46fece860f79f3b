package org.openibrd.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.logging.ConsoleHandler;
import java.util.logging.FileHandler;
import java.util.logging.Formatter;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.openibrd.config.Home;

/** The program's own log: one line an event, in UTC. Libraries are heard only when they warn. */
public final class Logging {
    static {
        // Java reads this once, when the first logger is asked for.
        System.getProperties().putIfAbsent("java.util.logging.manager", LastingLogManager.class.getName());
    }

    private static final Logger ROOT = Logger.getLogger("");
    private static final Logger OURS = Logger.getLogger("org.openibrd");

    /** These log what the program reports in its own words, or quote messages, which hold personal data. */
    private static final List<Logger> MUTED = Stream.of(
                    "com.sun.xml", "com.zaxxer.hikari", "org.eclipse.jetty", "org.flywaydb", "org.postgresql")
            .map(Logger::getLogger)
            .toList();

    private Logging() {}

    public static void toStandardError() {
        close();
        ROOT.setLevel(Level.WARNING);
        MUTED.forEach(logger -> logger.setLevel(Level.OFF));
        add(new ConsoleHandler());
    }

    /** A site that is running says more, and also writes five files of 10 MB in turn. */
    public static void alsoToFiles(Home home) throws IOException {
        OURS.setLevel(Level.INFO);
        String folder = Home.privateFolder(home.logs()).toString().replace("%", "%%");
        add(new FileHandler(folder + "/ibrd-%g.log", 10 << 20, 5, true));
    }

    /** Nothing is logged after this. */
    static void close() {
        for (Handler handler : ROOT.getHandlers()) {
            ROOT.removeHandler(handler);
            handler.close();
        }
    }

    private static void add(Handler handler) {
        handler.setFormatter(new Formatter() {
            @Override
            public String format(LogRecord event) {
                StringWriter trace = new StringWriter();
                if (event.getThrown() != null) {
                    event.getThrown().printStackTrace(new PrintWriter(trace));
                }
                return event.getInstant().truncatedTo(ChronoUnit.SECONDS) + " " + event.getLevel() + " "
                        + formatMessage(event) + "\n" + trace;
            }
        });
        ROOT.addHandler(handler);
    }
}
