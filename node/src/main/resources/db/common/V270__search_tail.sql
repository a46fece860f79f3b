-- The rows of search_row up to this id are in the indexes of text. Searches scan the others: see search.Tail.
CREATE TABLE search_indexed (
    id    INTEGER PRIMARY KEY,  -- always 1
    up_to BIGINT NOT NULL
);

DELETE FROM search_word;
