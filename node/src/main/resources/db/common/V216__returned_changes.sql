-- Changes that bear this site's name, but came from another site. See ledger.ReturnedChanges.
CREATE TABLE ledger_returned (
    change_id   BIGINT PRIMARY KEY,
    received_at BIGINT NOT NULL
);
