-- The vessels and aircraft of further uses. They have columns of their own because inspectors may not search them.
ALTER TABLE search_row ADD COLUMN use_names ${text};
ALTER TABLE search_row ADD COLUMN use_key ${text};

-- A term that is too short for the index of words is tested against these rows only.
CREATE INDEX search_row_with_uses ON search_row (id) WHERE use_key IS NOT NULL;
