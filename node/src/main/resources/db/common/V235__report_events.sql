-- The statistics are counted again from the log, with each registration's past as well as its present.
DROP TABLE report_row;
DELETE FROM site_state WHERE name = 'report rows after';

-- One row for each registration, also after it is closed, archived or erased. SQLite needs no index beside a row number,
-- and PostgreSQL pads a row less with its numbers first.
CREATE TABLE report_row (
    object_id    ${serial},
    created_at   BIGINT NOT NULL,
    country      INTEGER NOT NULL,
    kind         ${text} NOT NULL,
    manufacturer ${text} NOT NULL
);

-- What happened to it afterwards: see reports.ReportEvent.
CREATE TABLE report_event (
    object_id BIGINT NOT NULL,
    event     ${text} NOT NULL,
    at        BIGINT NOT NULL,
    code      ${text} NOT NULL
);
CREATE INDEX report_event_by_object ON report_event (object_id);
