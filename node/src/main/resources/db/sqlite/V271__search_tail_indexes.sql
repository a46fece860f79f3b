-- Every index starts empty, and every row without a key. The running site fills them, a page at a time.
UPDATE search_row SET owner_key = NULL WHERE owner_key IS NOT NULL;
INSERT INTO search_names (search_names) VALUES ('delete-all');
INSERT INTO search_use_names (search_use_names) VALUES ('delete-all');
INSERT INTO search_trigrams_words (search_trigrams_words) VALUES ('delete-all');
INSERT INTO search_aliases (search_aliases) VALUES ('delete-all');

-- Without the hex ID, which the ledger's index of keys has.
DROP TABLE search_identities;
CREATE VIRTUAL TABLE search_identities USING fts5(
    mmsi, call_sign, marks, address24, coded_mmsi, coded_call_sign, coded_marks, coded_address24,
    content = 'search_row', content_rowid = 'id', tokenize = 'ascii', detail = none, columnsize = 0
);

-- By the groups of digits in search.PhoneKey, which are a third as many as trigrams.
DROP TABLE search_trigrams_phones;
CREATE VIRTUAL TABLE search_phones USING fts5(
    phones,
    content = 'search_row', content_rowid = 'id', tokenize = 'ascii', detail = none, columnsize = 0
);

-- What is erased must leave the indexes too. That rewrites the entry's page, so a group's many pages are kept small.
INSERT INTO search_identities (search_identities, rank) VALUES ('secure-delete', 1);
INSERT INTO search_phones (search_phones, rank) VALUES ('secure-delete', 1);
INSERT INTO search_phones (search_phones, rank) VALUES ('pgsz', 1000);
