-- Times are milliseconds since 1970 in UTC, in every table.

CREATE TABLE site_state (
    name  ${text} PRIMARY KEY,
    value TEXT NOT NULL
);

-- The log: every change that this site holds, in the order in which it was committed here.
CREATE TABLE ledger_change (
    seq        ${serial},
    origin     ${text} NOT NULL,
    number     BIGINT NOT NULL,
    previous   BIGINT NOT NULL,  -- the id of the change before it in its origin
    id         BIGINT NOT NULL,  -- id, stamp_time and stamp_site are its stamp
    stamp_time BIGINT NOT NULL,
    stamp_site TEXT NOT NULL,
    object_id  BIGINT NOT NULL,
    made_at    BIGINT NOT NULL,
    who        TEXT NOT NULL,
    address    TEXT NOT NULL,
    action     TEXT NOT NULL,
    writes     TEXT NOT NULL,    -- JSON
    UNIQUE (origin, number)
);
CREATE INDEX ledger_change_by_object ON ledger_change (object_id);

-- The last change held of each origin.
CREATE TABLE ledger_origin (
    origin ${text} PRIMARY KEY,
    number BIGINT NOT NULL,
    id     BIGINT NOT NULL
);

-- The merge of each object's changes.
CREATE TABLE ledger_object (
    id    ${serial},
    type  ${text} NOT NULL,
    key   ${text} NOT NULL,
    state TEXT NOT NULL,         -- JSON
    UNIQUE (type, key)
);

-- Changes that are in the log, and are passed on, but could not be merged here.
CREATE TABLE ledger_set_aside (
    change_id BIGINT NOT NULL,
    object_id BIGINT NOT NULL,
    at        BIGINT NOT NULL,
    reason    TEXT NOT NULL,
    PRIMARY KEY (object_id, change_id)
);
