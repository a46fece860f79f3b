package org.openibrd.replication;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.openibrd.ledger.Change;
import org.openibrd.ledger.Receipt;
import org.openibrd.ledger.VersionVector;

/**
 * Another site, as this one calls it. Every call is safe to repeat, and throws a {@link Refusal} that says why in plain
 * words if it fails.
 */
public interface Remote {
    record Status(String site, String version, Instant time, VersionVector versionVector) {}

    record Delivered(Receipt receipt, VersionVector versionVector) {}

    /** It is complete if the sender has a whole copy, and the caller now has all of it. */
    record Batch(List<Change> changes, boolean complete, VersionVector versionVector) {}

    Status status(Status mine);

    Delivered put(VersionVector mine, List<Change> changes);

    Batch get(VersionVector mine, int limit, Duration wait);

    Optional<Change> change(String origin, long number);
}
