package org.openibrd.upload.job;

import java.time.Instant;
import java.util.Locale;
import org.openibrd.auth.Actor;
import org.openibrd.upload.Tally;
import org.openibrd.upload.Uploads;

/**
 * An upload that this site has taken in.
 *
 * @param movedAt when it entered its state
 * @param total how many records the file has, or while it is being checked, how many so far
 * @param message why it did not finish, or ""
 */
public record UploadJob(
        String id,
        String sender,
        String address,
        Order order,
        Stage stage,
        Instant sentAt,
        Instant movedAt,
        int total,
        Tally tally,
        String message) {
    /**
     * What the sender asked for. A dry run is a preview, which can be confirmed.
     *
     * @param encoding the name of a code page, or ""
     */
    public record Order(String fileName, String encoding, Uploads.Options options) {}

    /** WAITING, CHECKING and RUNNING follow each other, and lead to any of the rest. A confirmed preview waits again. */
    public enum Stage {
        WAITING,
        CHECKING,
        RUNNING,
        PREVIEWED,
        DONE,
        /** The file was refused as a whole. */
        FAILED,
        INTERRUPTED,
        CANCELLED;

        public boolean isBusy() {
            return this == WAITING || this == CHECKING || this == RUNNING;
        }

        /** True while the file is still needed. */
        public boolean isOpen() {
            return isBusy() || this == PREVIEWED;
        }

        public String code() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public boolean isDryRun() {
        return order.options().dryRun();
    }

    public boolean isSentBy(Actor actor) {
        return actor instanceof Actor.User && actor.name().equals(sender);
    }
}
