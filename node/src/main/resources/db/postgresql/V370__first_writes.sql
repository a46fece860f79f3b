-- See docs/stored-form.md.
ALTER TABLE ledger_replaced RENAME COLUMN group_name TO group_names;

-- The bytes that an object's row had while it held the writes of this change and nothing else.
CREATE TABLE ledger_first_writes (
    object_id BIGINT NOT NULL,
    change_id BIGINT NOT NULL,
    packed    BYTEA NOT NULL,
    PRIMARY KEY (object_id, change_id)
);
