package org.openibrd.cli;

import java.util.logging.LogManager;

/**
 * Keeps the log open while the program ends. Java's own manager closes it in a shutdown hook, which runs at the same
 * time as the hook that stops the site, so whatever the site says as it stops would be lost.
 */
public final class LastingLogManager extends LogManager {
    @Override
    public void reset() {
        // Each line is flushed as it is written, so nothing depends on closing.
    }
}
