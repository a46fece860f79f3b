package org.openibrd.testing;

import java.time.Duration;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.awaitility.Awaitility;
import org.awaitility.core.ThrowingRunnable;
import org.openibrd.config.Ports;

/** Waiting for conditions, with limits that a busy machine can meet. */
public final class Waits {
    private static final Set<Integer> GIVEN = ConcurrentHashMap.newKeySet();

    private Waits() {}

    public static void eventually(ThrowingRunnable assertion) {
        Awaitility.await()
                .atMost(Duration.ofSeconds(120))
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(100))
                .ignoreExceptions()
                .untilAsserted(assertion);
    }

    /** A free loopback port, below the range from which the system numbers outgoing connections. */
    public static int freePort() {
        while (true) {
            // Three test processes run side by side, and each takes every third port.
            int port = 3 * new Random().nextInt(4_000, 10_600) + Integer.getInteger("test.fork", 0) % 3;
            if (GIVEN.add(port) && Ports.isFree(port)) {
                return port;
            }
        }
    }
}
