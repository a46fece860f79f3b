CREATE TABLE mail_queue (
    id         ${serial},
    queued_at  BIGINT NOT NULL,
    next_at    BIGINT NOT NULL,
    attempts   INTEGER NOT NULL,
    error      TEXT NOT NULL,
    recipient  TEXT NOT NULL,
    subject    TEXT NOT NULL,
    body       TEXT NOT NULL,
    tag        TEXT NOT NULL,
    attachment TEXT NOT NULL
);
