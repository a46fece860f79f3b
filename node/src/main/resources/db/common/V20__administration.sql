-- The beacons that have rival registrations or unsettled conflicts. An ordinary beacon has no row.
CREATE TABLE dispute (
    beacon    ${text} PRIMARY KEY,  -- the hex ID, cut to 15 digits
    country   INTEGER NOT NULL,
    rivals    INTEGER NOT NULL,
    conflicts INTEGER NOT NULL,
    since     BIGINT NOT NULL
);

-- For the change log. It grows at its end only, and lets a search by author pass over other authors' rows unread.
CREATE INDEX ledger_change_by_time ON ledger_change (made_at, seq, who);
