-- A projection of the released notices. subject and words are folded.
CREATE TABLE notice (
    object_id    BIGINT PRIMARY KEY,
    key          ${text} NOT NULL,
    kind         ${text} NOT NULL,
    subject      ${text} NOT NULL,
    site         ${text} NOT NULL,
    serial       INTEGER NOT NULL,
    released_at  BIGINT NOT NULL,
    is_public    INTEGER NOT NULL,
    follows      ${text} NOT NULL,
    banner_until BIGINT NOT NULL,
    words        TEXT NOT NULL
);
CREATE INDEX notice_by_series ON notice (kind, subject, released_at);
CREATE INDEX notice_by_follows ON notice (follows);
CREATE INDEX notice_by_banner ON notice (banner_until);

-- Drafts stay at their site, so that each can be released only once.
CREATE TABLE notice_draft (
    key   ${text} PRIMARY KEY,
    draft TEXT NOT NULL          -- JSON
);

-- CAP alerts that wait to be posted.
CREATE TABLE notice_post (
    id       ${serial},
    number   TEXT NOT NULL,
    body     TEXT NOT NULL,
    attempts INTEGER NOT NULL,
    error    TEXT NOT NULL
);
