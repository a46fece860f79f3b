package org.openibrd.http;

import java.util.concurrent.Semaphore;

/**
 * Bounds the memory that strangers' requests hold. Only a few of their bodies may be longer than any real form at one
 * time. Staff do not count, so a stranger cannot keep a rescuer from pasting an alert, or a provider from uploading.
 */
final class LongBodies {
    static final int AT_ONCE = 16;
    static final int SHORT = 32 << 10;

    private final Semaphore places = new Semaphore(AT_ONCE);

    Place place() {
        return new Place();
    }

    /** One request's, for its own thread. It is taken only if the body turns out long. */
    final class Place implements AutoCloseable {
        private boolean taken;

        void require(long bytesRead) {
            taken = taken || (bytesRead > SHORT && places.tryAcquire());
            if (bytesRead > SHORT && !taken) {
                throw new HttpStatusException(503, "The site is taking too many large requests. Try again shortly.")
                        .with("Retry-After", "10");
            }
        }

        @Override
        public void close() {
            if (taken) {
                places.release();
            }
        }
    }
}
