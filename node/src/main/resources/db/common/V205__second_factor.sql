-- What a user needs to recognise a session. One that an earlier release opened has neither.
ALTER TABLE session ADD COLUMN started BIGINT NOT NULL DEFAULT 0;
ALTER TABLE session ADD COLUMN address TEXT NOT NULL DEFAULT '';

-- Wrong codes in a row, for each second factor. Each site counts for itself.
CREATE TABLE code_failure (
    factor   ${text} PRIMARY KEY,
    failures INTEGER NOT NULL,
    last_at  BIGINT NOT NULL
);
