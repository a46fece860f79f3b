CREATE EXTENSION IF NOT EXISTS pg_trgm;

-- The extension may have been there already, in a schema that is not on this site's search path.
DO $$
BEGIN
    EXECUTE format(
        'CREATE INDEX search_trigrams ON search_row USING gin (owner_name %1$s, vehicle_name %1$s, contact_names %1$s, phones %1$s)',
        (SELECT extnamespace::regnamespace || '.gin_trgm_ops' FROM pg_extension WHERE extname = 'pg_trgm'));
END
$$;
