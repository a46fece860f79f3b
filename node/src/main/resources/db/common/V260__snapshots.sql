-- The snapshots that new sites have begun to fetch from this one. See ledger.SnapshotSource.
CREATE TABLE ledger_snapshot (
    id             ${text} PRIMARY KEY,
    begun_at       BIGINT NOT NULL,
    last_object    BIGINT NOT NULL,
    last_seq       BIGINT NOT NULL,
    version_vector TEXT NOT NULL  -- JSON
);

-- While this site fetches a snapshot: the objects that it must merge afresh at the end. See ledger.SnapshotMerge.
CREATE TABLE ledger_to_merge (
    object_id BIGINT PRIMARY KEY
);
