-- These only narrow a search, so they store no positions. SearchIndex keeps them in step: a trigger would write a segment
-- for each row. Phones stand apart, or asking the names about an MMSI would wade through every number's digits.
CREATE VIRTUAL TABLE search_trigrams_names USING fts5(
    owner_name, vehicle_name, contact_names,
    content = 'search_row', content_rowid = 'id', tokenize = 'trigram case_sensitive 1', detail = column, columnsize = 0
);
CREATE VIRTUAL TABLE search_trigrams_phones USING fts5(
    phones,
    content = 'search_row', content_rowid = 'id', tokenize = 'trigram case_sensitive 1', detail = none, columnsize = 0
);

-- In place of nine B-trees. Each registration would dirty a random page of several, which was half of all that an upload
-- wrote. This index is written in order.
CREATE VIRTUAL TABLE search_identities USING fts5(
    hex_id, mmsi, call_sign, marks, address24, coded_mmsi, coded_call_sign, coded_marks, coded_address24,
    content = 'search_row', content_rowid = 'id', tokenize = 'ascii', detail = none, columnsize = 0
);

-- What is erased must leave the indexes too.
INSERT INTO search_trigrams_names (search_trigrams_names, rank) VALUES ('secure-delete', 1);
INSERT INTO search_trigrams_phones (search_trigrams_phones, rank) VALUES ('secure-delete', 1);
INSERT INTO search_identities (search_identities, rank) VALUES ('secure-delete', 1);
