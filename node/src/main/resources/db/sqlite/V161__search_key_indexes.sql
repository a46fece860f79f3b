-- Names are indexed by their words, and only the list of words by trigrams.
DROP TABLE search_trigrams_names;
CREATE VIRTUAL TABLE search_names USING fts5(
    owner_key, vehicle_key, contact_key,
    content = '', tokenize = 'ascii', detail = column, columnsize = 0
);
CREATE VIRTUAL TABLE search_trigrams_words USING fts5(
    word,
    content = 'search_word', content_rowid = 'id', tokenize = 'trigram', detail = none, columnsize = 0
);

CREATE VIRTUAL TABLE search_aliases USING fts5(
    email, plain_call_sign, plain_marks,
    content = 'search_row', content_rowid = 'id', tokenize = "ascii tokenchars '@._+-'", detail = none, columnsize = 0
);

INSERT INTO search_names (search_names, rank) VALUES ('secure-delete', 1);
INSERT INTO search_trigrams_words (search_trigrams_words, rank) VALUES ('secure-delete', 1);
INSERT INTO search_aliases (search_aliases, rank) VALUES ('secure-delete', 1);

-- Erasing an entry reads and rewrites its page, and a trigram of digits fills many pages. Small ones halve that work.
INSERT INTO search_trigrams_phones (search_trigrams_phones, rank) VALUES ('pgsz', 480);
