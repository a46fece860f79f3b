-- What the ownership rules need of a long history: see registry.HistorySummaries. Both tables can be rebuilt.
CREATE TABLE registration_summary (
    registration ${text} PRIMARY KEY,
    facts        TEXT NOT NULL,  -- JSON: the little that a look-up or a session needs
    summary      TEXT NOT NULL   -- JSON
);

-- The values that its fields once had, as digests.
CREATE TABLE registration_past_value (
    registration ${text} NOT NULL,
    alike        ${text} NOT NULL,
    exact        ${text} NOT NULL,
    who          ${text} NOT NULL,
    step         INTEGER NOT NULL,
    PRIMARY KEY (registration, alike, exact, who)
);

-- An edit adds its event without reading the registration's other events.
DROP INDEX report_event_by_object;
CREATE INDEX report_event_by_object ON report_event (object_id, event, at);
