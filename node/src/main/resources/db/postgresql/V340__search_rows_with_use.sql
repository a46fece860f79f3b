-- The rows whose further uses have these words. A look-up's connections have bitmap scans turned off, and a GIN index
-- allows no other scan. So without this setting, a look-up would read every row that has a further use.
-- The subquery keeps the words out of the planner's sight, as in search.WordIndex.
CREATE OR REPLACE FUNCTION search_rows_with_use(words tsquery) RETURNS SETOF BIGINT LANGUAGE plpgsql STABLE STRICT
    SET enable_bitmapscan = on AS $$
BEGIN
    RETURN QUERY SELECT id FROM search_row WHERE use_key IS NOT NULL AND search_words(use_key) @@ (SELECT words);
END
$$;
