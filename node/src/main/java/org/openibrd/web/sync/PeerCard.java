package org.openibrd.web.sync;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.openibrd.http.Params;
import org.openibrd.ledger.Change;
import org.openibrd.replication.FederationStatus;
import org.openibrd.text.Formats;

/**
 * One peer's figures, in words.
 *
 * @param head the first changes of its queue
 */
public record PeerCard(FederationStatus.Row row, List<Change> head, Instant now) {
    private static final long CLOCKS_AGREE_MILLIS = 1_000;

    public String name() {
        return row.site().name();
    }

    public String action(String verb) {
        return "/sync/peers/" + Params.encode(name()) + "/" + verb;
    }

    public String oldest() {
        return row.oldest().map(at -> Formats.span(Duration.between(at, now))).orElse("None");
    }

    public String lastSuccess() {
        long at = row.peer().heardAt();
        return at == 0 ? "Never" : Formats.span(Duration.between(Instant.ofEpochMilli(at), now)) + " ago";
    }

    public String error() {
        return row.paused() ? "" : row.peer().error();
    }

    public String nextAttempt() {
        if (row.paused()) {
            return "When resumed";
        }
        if (row.peer().answers(now)) {
            return "Every 2 s";
        }
        Duration wait = Duration.between(now, Instant.ofEpochMilli(row.peer().retryAt()));
        return wait.toSeconds() < 1 ? "Now" : "In " + Formats.span(wait);
    }

    public String clock() {
        long ahead = row.peer().clockAhead();
        if (row.peer().version().isEmpty()) {
            return "Unknown";
        }
        return Math.abs(ahead) < CLOCKS_AGREE_MILLIS
                ? "Within 1 s"
                : Formats.span(Duration.ofMillis(ahead).abs()) + (ahead > 0 ? " ahead" : " behind");
    }

    public String version() {
        String version = row.peer().program().version();
        return version.isEmpty() ? "Unknown" : version;
    }

    public static String tone(FederationStatus.Contact contact) {
        return switch (contact) {
            case REACHABLE -> "success";
            case CALLS_IN -> "info";
            case PAUSED -> "warning";
            case LOST -> "danger";
        };
    }
}
