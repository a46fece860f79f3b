-- The ledger's index of keys has the hex ID.
DROP INDEX search_row_by_hex_id, search_row_by_email, search_names, search_use_names, search_trigrams_phones;

-- The indexes of words start empty, and every row without a key. The running site fills them, a page at a time.
UPDATE search_row SET owner_key = NULL, use_key = NULL WHERE owner_key IS NOT NULL;

-- The words of a NameKey, or the groups of a PhoneKey. The cost keeps the planner from calling it for each row of a scan.
-- It is not marked parallel safe, since starting a worker takes longer than a search by these indexes.
CREATE OR REPLACE FUNCTION search_words(name_key TEXT) RETURNS tsvector LANGUAGE plpgsql IMMUTABLE STRICT COST 100 AS $$
BEGIN
    RETURN CAST(lower(replace(name_key COLLATE "C", '.', ' ')) AS tsvector);
END
$$;

-- New entries wait in an index's pending list, which every search reads. The site empties the lists when it is quiet.
CREATE INDEX search_names ON search_row
    USING gin (search_words(owner_key), search_words(vehicle_key), search_words(contact_key)) WHERE owner_key IS NOT NULL;
CREATE INDEX search_use_names ON search_row USING gin (search_words(use_key)) WHERE use_key IS NOT NULL;
CREATE INDEX search_phones ON search_row USING gin (search_words(phones)) WHERE owner_key IS NOT NULL;

-- An address is only ever sought whole, and its hash takes half the space.
CREATE INDEX search_row_by_email ON search_row (hashtext(email)) WHERE email IS NOT NULL;
