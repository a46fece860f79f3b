-- A name's key holds every letter and digit of the name, so one index serves both.
DROP TABLE search_trigrams_names;
CREATE VIRTUAL TABLE search_trigrams_names USING fts5(
    owner_key, vehicle_key, contact_key,
    content = 'search_row', content_rowid = 'id', tokenize = 'trigram case_sensitive 0', detail = column, columnsize = 0
);

CREATE VIRTUAL TABLE search_aliases USING fts5(
    email, plain_call_sign, plain_marks,
    content = 'search_row', content_rowid = 'id', tokenize = "ascii tokenchars '@._+-'", detail = none, columnsize = 0
);

INSERT INTO search_trigrams_names (search_trigrams_names, rank) VALUES ('secure-delete', 1);
INSERT INTO search_aliases (search_aliases, rank) VALUES ('secure-delete', 1);
