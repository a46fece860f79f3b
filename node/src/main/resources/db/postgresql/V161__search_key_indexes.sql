-- The words of a key, as NameKey.words has them. The cost keeps the planner from calling it for each row of a scan. It is
-- not marked parallel safe, since starting a worker takes longer than a search by this index.
CREATE FUNCTION search_words(name_key TEXT) RETURNS tsvector LANGUAGE plpgsql IMMUTABLE STRICT COST 100 AS $$
BEGIN
    RETURN CAST(lower(regexp_replace(name_key COLLATE "C", '[A-Z]|[0-9]+', ' \&', 'g')) AS tsvector);
END
$$;

-- Names are indexed by their words, and only the list of words by trigrams. Every rebuilt row has an owner_key, so the
-- condition only lets an index start empty. Every search reads an index's list of pending entries, so those are kept short.
DROP INDEX search_trigrams;
CREATE INDEX search_names ON search_row
    USING gin (search_words(owner_key), search_words(vehicle_key), search_words(contact_key))
    WITH (gin_pending_list_limit = 512) WHERE owner_key IS NOT NULL;
DO $$
DECLARE
    trigrams TEXT := (SELECT extnamespace::regnamespace || '.gin_trgm_ops' FROM pg_extension WHERE extname = 'pg_trgm');
BEGIN
    EXECUTE format('CREATE INDEX search_trigrams_phones ON search_row USING gin (phones %s) WHERE owner_key IS NOT NULL', trigrams);
    EXECUTE format('CREATE INDEX search_trigrams_words ON search_word USING gin (word %s) WITH (fastupdate = off)', trigrams);
END
$$;

CREATE INDEX search_row_by_email ON search_row (email) WHERE email IS NOT NULL;
CREATE INDEX search_row_by_plain_call_sign ON search_row (plain_call_sign) WHERE plain_call_sign IS NOT NULL;
CREATE INDEX search_row_by_plain_marks ON search_row (plain_marks) WHERE plain_marks IS NOT NULL;
