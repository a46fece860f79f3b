-- A random stamp of the last commit on each topic. A process compares the stamps to learn what the others have changed.
CREATE TABLE last_commit (
    topic ${text} PRIMARY KEY,
    stamp BIGINT NOT NULL
);
