-- Apart from search_names, so that a registration with no further use pays nothing.
CREATE INDEX search_use_names ON search_row USING gin (search_words(use_key))
    WITH (gin_pending_list_limit = 512) WHERE use_key IS NOT NULL;
