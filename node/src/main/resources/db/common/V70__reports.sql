-- What the statistics count, one row for each registration. It follows the log in the background, so that no save
-- pays for it. A time that is not given is 0.
CREATE TABLE report_row (
    object_id    BIGINT PRIMARY KEY,
    country      INTEGER NOT NULL,
    kind         ${text} NOT NULL,
    manufacturer ${text} NOT NULL,
    is_open      INTEGER NOT NULL,
    created_at   BIGINT NOT NULL,
    status       ${text} NOT NULL,
    status_at    BIGINT NOT NULL,
    confirmation ${text} NOT NULL,
    requested_at BIGINT NOT NULL,
    confirmed_at BIGINT NOT NULL
);

-- The stretches of time in which look-ups could be served. Those of several processes may overlap.
CREATE TABLE uptime (
    began BIGINT PRIMARY KEY,
    ended BIGINT NOT NULL
);

-- Backups and alarms, for the operator's report.
CREATE TABLE site_event (
    at     BIGINT NOT NULL,
    event  ${text} NOT NULL,
    detail ${text} NOT NULL,
    PRIMARY KEY (at, event, detail)
);
