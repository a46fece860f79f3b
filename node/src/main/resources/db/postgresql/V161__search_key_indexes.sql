-- A name's key holds every letter and digit of the name, so one index serves both. Every rebuilt row has an owner_key, so
-- the condition only lets the index start empty.
DROP INDEX search_trigrams;
DO $$
BEGIN
    EXECUTE format(
        'CREATE INDEX search_trigrams ON search_row USING gin (owner_key %1$s, vehicle_key %1$s, contact_key %1$s, phones %1$s)'
            || ' WHERE owner_key IS NOT NULL',
        (SELECT extnamespace::regnamespace || '.gin_trgm_ops' FROM pg_extension WHERE extname = 'pg_trgm'));
END
$$;

CREATE INDEX search_row_by_email ON search_row (email) WHERE email IS NOT NULL;
CREATE INDEX search_row_by_plain_call_sign ON search_row (plain_call_sign) WHERE plain_call_sign IS NOT NULL;
CREATE INDEX search_row_by_plain_marks ON search_row (plain_marks) WHERE plain_marks IS NOT NULL;
