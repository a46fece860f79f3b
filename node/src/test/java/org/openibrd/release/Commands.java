package org.openibrd.release;

import org.openibrd.testing.Ibrd;

/** A way to run {@code ibrd}, be it a release's or today's. */
@FunctionalInterface
interface Commands {
    Ibrd.Result run(Object... arguments);
}
