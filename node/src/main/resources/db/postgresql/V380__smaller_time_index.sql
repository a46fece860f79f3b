-- PostgreSQL tests the author in the table's row anyway. Without the other columns, the changes of a batch share an entry.
DROP INDEX ledger_change_by_time;
CREATE INDEX ledger_change_by_time ON ledger_change (made_at);
