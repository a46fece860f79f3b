package org.openibrd.sync;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.openibrd.ledger.Change;
import org.openibrd.ledger.Marks;
import org.openibrd.ledger.Receipt;

/**
 * Another site, as this one calls it. Every call is safe to repeat, and throws a {@link Refusal} that says why in plain
 * words if it fails.
 */
public interface Remote {
    record Status(String site, String version, Instant time, Marks marks) {}

    record Delivered(Receipt receipt, Marks marks) {}

    /** It is complete if the sender has a whole copy, and the caller now has all of it. */
    record Batch(List<Change> changes, boolean complete, Marks marks) {}

    Status status(Status mine);

    Delivered put(Marks mine, List<Change> changes);

    Batch get(Marks mine, int limit, Duration wait);

    Optional<Change> change(String origin, long number);
}
