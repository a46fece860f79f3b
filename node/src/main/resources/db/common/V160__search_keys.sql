-- These start empty. The running site fills them, a page at a time, so that the upgrade is short at any size.
ALTER TABLE search_row ADD COLUMN owner_key ${text};        -- every spelling of a name, as " JanMuller JanMueller "
ALTER TABLE search_row ADD COLUMN vehicle_key ${text};
ALTER TABLE search_row ADD COLUMN contact_key ${text};
ALTER TABLE search_row ADD COLUMN email ${text};
ALTER TABLE search_row ADD COLUMN plain_call_sign ${text};  -- as it looks in Latin letters and digits, where that differs
ALTER TABLE search_row ADD COLUMN plain_marks ${text};

-- Each word of those keys, once. It leaves with the last name that has it.
CREATE TABLE search_word (
    id      ${serial},
    word    ${text} NOT NULL UNIQUE,
    row_id  BIGINT  -- one search_row that has it
);
