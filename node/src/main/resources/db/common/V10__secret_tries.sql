-- Recent tries at recovery answers and handover codes. Each site counts for itself.
CREATE TABLE secret_try (
    subject ${text} PRIMARY KEY,
    tries   INTEGER NOT NULL,
    ends_at BIGINT NOT NULL
);
CREATE INDEX secret_try_by_end ON secret_try (ends_at);
