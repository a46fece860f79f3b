-- The last rotation of the federation's secret that had reached this site when the session was opened, or ''.
ALTER TABLE session ADD COLUMN rotation TEXT NOT NULL DEFAULT '';
