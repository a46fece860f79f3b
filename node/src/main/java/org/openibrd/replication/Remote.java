package org.openibrd.replication;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.openibrd.ledger.Change;
import org.openibrd.ledger.Receipt;
import org.openibrd.ledger.VersionVector;
import org.openibrd.text.RefusedException;

/**
 * Another site, as this one calls it. Every call is safe to repeat, and throws a {@link RefusedException} that says why in plain
 * words if it fails.
 */
public interface Remote {
    /**
     * A site's word on itself, and what it has heard of the other members.
     *
     * @param digest "", or a {@link StatusDigest} that stands in for the features, the version vector and the members
     */
    record Status(
            String site,
            Announcement program,
            Instant time,
            VersionVector versionVector,
            List<Member> members,
            String digest) {
        public Status(
                String site, Announcement program, Instant time, VersionVector versionVector, List<Member> members) {
            this(site, program, time, versionVector, members, "");
        }

        /** A status with a digest, as it is understood by a site that has the same digest. */
        Status meaning(Announcement known, VersionVector same) {
            return new Status(site, known, time, same, List.of());
        }

        /** As release 1.0.0 would say it. */
        public Status withoutFeatures() {
            return new Status(site, new Announcement(program.version(), List.of()), time, versionVector, List.of());
        }
    }

    /** What a third site announced, and how long ago. */
    record Member(String site, Announcement program, Duration age) {}

    record Delivered(Receipt receipt, VersionVector versionVector) {}

    /** It is complete if the sender has a complete copy, and the caller now has all of it. */
    record Batch(List<Change> changes, boolean complete, VersionVector versionVector) {}

    /** A chunk of a snapshot as it arrived, and the hash that its sender gave it. */
    @SuppressWarnings("ArrayRecordComponent")
    record Chunk(byte[] bytes, String sha256) {}

    Status status(Status mine);

    Delivered put(VersionVector mine, List<Change> changes);

    Batch get(VersionVector mine, int limit, Duration wait);

    /** Fetches what follows the changes that are coming, without saying that this site holds those. */
    Batch getAhead(VersionVector mine, VersionVector coming, int limit);

    Optional<Change> change(String origin, long number);

    /** The chunk at a cursor, of about so many bytes. The empty cursor begins a snapshot. */
    Chunk snapshot(String cursor, int limit);
}
