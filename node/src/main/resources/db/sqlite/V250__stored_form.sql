-- See docs/stored-form.md. No row is rewritten here: ledger.Compaction does that while the site serves.
ALTER TABLE ledger_object ADD COLUMN packed BLOB NOT NULL DEFAULT x'';
ALTER TABLE ledger_change ADD COLUMN packed BLOB NOT NULL DEFAULT x'';

-- The versions that have been replaced: each is one change's write to one group.
CREATE TABLE ledger_replaced (
    object_id  BIGINT NOT NULL,
    change_id  BIGINT NOT NULL,
    group_name ${text} NOT NULL,
    PRIMARY KEY (object_id, change_id, group_name)
) WITHOUT ROWID;

INSERT INTO site_state (name, value) SELECT 'compaction after', '0' WHERE EXISTS (SELECT 1 FROM ledger_change);
