package org.openibrd.testing;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;

/** The real time, plus however far a test has moved it. */
public final class TestClock implements InstantSource {
    private volatile Duration offset = Duration.ZERO;
    private volatile InstantSource source = InstantSource.system();

    /** From now on, only {@link #move} changes the time. */
    public void freeze() {
        source = InstantSource.fixed(source.instant());
    }

    public void move(Duration by) {
        offset = offset.plus(by);
    }

    @Override
    public Instant instant() {
        return source.instant().plus(offset);
    }
}
