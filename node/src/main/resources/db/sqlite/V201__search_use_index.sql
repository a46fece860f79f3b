-- Apart from search_names, where asking one column about a common word reads that word's entries for every column.
CREATE VIRTUAL TABLE search_use_names USING fts5(
    use_key,
    content = '', tokenize = 'ascii', detail = column, columnsize = 0
);
INSERT INTO search_use_names (search_use_names, rank) VALUES ('secure-delete', 1);
