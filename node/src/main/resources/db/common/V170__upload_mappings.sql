-- What each sender has said of its files' headings, in the form that import --map reads, and of their encoding.
CREATE TABLE upload_mapping (
    sender     TEXT PRIMARY KEY,
    column_map TEXT NOT NULL,
    encoding   TEXT NOT NULL
);
