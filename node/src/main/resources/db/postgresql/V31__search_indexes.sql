CREATE INDEX search_row_by_hex_id ON search_row (hex_id);

-- Partial, so that a registration pays only for the identities that it has.
CREATE INDEX search_row_by_mmsi ON search_row (mmsi) WHERE mmsi IS NOT NULL;
CREATE INDEX search_row_by_call_sign ON search_row (call_sign) WHERE call_sign IS NOT NULL;
CREATE INDEX search_row_by_marks ON search_row (marks) WHERE marks IS NOT NULL;
CREATE INDEX search_row_by_address24 ON search_row (address24) WHERE address24 IS NOT NULL;
CREATE INDEX search_row_by_coded_mmsi ON search_row (coded_mmsi) WHERE coded_mmsi IS NOT NULL;
CREATE INDEX search_row_by_coded_call_sign ON search_row (coded_call_sign) WHERE coded_call_sign IS NOT NULL;
CREATE INDEX search_row_by_coded_marks ON search_row (coded_marks) WHERE coded_marks IS NOT NULL;
CREATE INDEX search_row_by_coded_address24 ON search_row (coded_address24) WHERE coded_address24 IS NOT NULL;

CREATE EXTENSION IF NOT EXISTS pg_trgm;

-- The extension may have been there already, in a schema that is not on this site's search path.
DO $$
BEGIN
    EXECUTE format(
        'CREATE INDEX search_trigrams ON search_row USING gin (owner_name %1$s, vehicle_name %1$s, contact_names %1$s, phones %1$s)',
        (SELECT extnamespace::regnamespace || '.gin_trgm_ops' FROM pg_extension WHERE extname = 'pg_trgm'));
END
$$;
