package org.openibrd.http;

import java.time.Duration;

/**
 * What one port gives its clients.
 *
 * @param connections how many may be open at once
 * @param patience how long a client may keep the site waiting, for a whole header or for more of a body
 * @param bytesASecond the slowest that a body may be sent or taken. Each byte earns back its share of the patience
 */
public record ConnectionLimits(int connections, Duration patience, int bytesASecond) {
    /** The patience outlasts the 30 s for which Java's client keeps an idle connection, so that the client closes first. */
    public static final ConnectionLimits USUAL = new ConnectionLimits(1000, Duration.ofSeconds(40), 500);
}
