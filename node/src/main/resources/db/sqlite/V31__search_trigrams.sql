-- It only narrows a search, so it stores no positions. SearchIndex keeps it in step: a trigger would write a segment a row.
CREATE VIRTUAL TABLE search_trigrams USING fts5(
    owner_name, vehicle_name, contact_names, phones,
    content = 'search_row', content_rowid = 'id',
    tokenize = 'trigram case_sensitive 1', detail = column, columnsize = 0
);
-- What is erased must leave the index too.
INSERT INTO search_trigrams (search_trigrams, rank) VALUES ('secure-delete', 1);
