-- An invitation dies with the rights of the account that made it, and with the federation's secret.
ALTER TABLE invitation ADD COLUMN issued_by TEXT NOT NULL DEFAULT '';
-- The account's password version at that time. It is empty for the command line, and for release 1.0.0.
ALTER TABLE invitation ADD COLUMN issuer_version TEXT NOT NULL DEFAULT '';
-- The rotation that was in force.
ALTER TABLE invitation ADD COLUMN secret_id TEXT NOT NULL DEFAULT 'founding';
ALTER TABLE invitation ADD COLUMN revoked INTEGER NOT NULL DEFAULT 0;
