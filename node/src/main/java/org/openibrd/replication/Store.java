package org.openibrd.replication;

import java.util.List;
import org.openibrd.ledger.Change;
import org.openibrd.ledger.Ref;
import org.openibrd.ledger.Repairs;
import org.openibrd.ledger.VersionVector;

/** A site's stored objects, as verifying sees them: this site's own, or another's over SOAP. */
public interface Store {
    /** The most objects that one answer covers. */
    int PAGE = 2_000;

    /**
     * What a range holds.
     *
     * @param versionVector the site's, from before the objects were read, so the digests reflect at least these changes
     * @param history a digest of the objects' changes. It is "" unless it was asked for, and always from release 1.0.0
     * @param objects empty unless they were asked for
     */
    record Digests(VersionVector versionVector, String digest, String history, List<Repairs.Digest> objects) {}

    Digests digests(Repairs.Range range, boolean itemise, boolean withHistory);

    /** Those of the object's changes that can be read. */
    List<Change> changes(Ref object);

    /** Puts these changes back in the log, merges the object afresh, and returns its digest. */
    String repair(Ref object, List<Change> good);
}
