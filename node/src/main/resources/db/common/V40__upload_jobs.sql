-- Uploads sent to this site. Their files lie in the home, under uploads/ID.
CREATE TABLE upload_job (
    id         TEXT PRIMARY KEY,
    sender     TEXT NOT NULL,
    address    TEXT NOT NULL,
    file_name  TEXT NOT NULL,
    encoding   TEXT NOT NULL,
    is_strict  INTEGER NOT NULL,
    dry_run    INTEGER NOT NULL,
    state      TEXT NOT NULL,
    sent_at    BIGINT NOT NULL,
    moved_at   BIGINT NOT NULL,
    total      INTEGER NOT NULL,
    created    INTEGER NOT NULL,
    changed    INTEGER NOT NULL,
    unchanged  INTEGER NOT NULL,
    failed     INTEGER NOT NULL,
    message    TEXT NOT NULL
);
CREATE INDEX upload_job_by_state ON upload_job (state, moved_at);
CREATE INDEX upload_job_by_sender ON upload_job (sender, sent_at);
