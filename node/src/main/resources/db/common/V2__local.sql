-- What each site keeps for itself.

CREATE TABLE peer (
    site  ${text} PRIMARY KEY,
    state TEXT NOT NULL     -- JSON
);

CREATE TABLE invitation (
    pin        ${text} PRIMARY KEY,
    expires_at BIGINT NOT NULL,
    used_by    TEXT              -- the pin of the site that joined with it
);

CREATE TABLE session (
    digest    ${text} PRIMARY KEY,
    subject   ${text} NOT NULL,
    seal      TEXT NOT NULL,
    accepted  INTEGER NOT NULL,  -- whether the disclaimer has been accepted
    last_seen BIGINT NOT NULL
);

CREATE TABLE sign_in_failure (
    subject  ${text} PRIMARY KEY,
    failures INTEGER NOT NULL,
    last_at  BIGINT NOT NULL
);

CREATE TABLE journal (
    id      ${serial},
    at      BIGINT NOT NULL,
    kind    ${text} NOT NULL,
    who     TEXT NOT NULL,
    address TEXT NOT NULL,
    event   TEXT NOT NULL,
    detail  TEXT NOT NULL,
    records INTEGER NOT NULL,
    micros  BIGINT NOT NULL
);
CREATE INDEX journal_by_time ON journal (kind, at);
