package org.openibrd.replication;

/**
 * What a {@link Link} carries directly, because it is not arriving through the master. These are the only changes:
 *
 * <pre>
 *   NONE      -- startSending -->  SENDING        NONE     -- startFetching -->  FETCHING
 *   FETCHING  -- startSending -->  BOTH           SENDING  -- startFetching -->  BOTH
 * </pre>
 *
 * <p>{@link #stopSending} and {@link #stopFetching} go back along the same arrows. A direction starts when its receiver
 * has made no progress between two heartbeats, and stops when a batch brings nothing new. A failed call changes nothing,
 * so a long catch-up goes on as soon as the peer answers again.
 */
enum CatchUp {
    NONE,
    SENDING,
    FETCHING,
    BOTH;

    boolean sends() {
        return this == SENDING || this == BOTH;
    }

    boolean fetches() {
        return this == FETCHING || this == BOTH;
    }

    CatchUp startSending() {
        return fetches() ? BOTH : SENDING;
    }

    CatchUp stopSending() {
        return fetches() ? FETCHING : NONE;
    }

    CatchUp startFetching() {
        return sends() ? BOTH : FETCHING;
    }

    CatchUp stopFetching() {
        return sends() ? SENDING : NONE;
    }
}
