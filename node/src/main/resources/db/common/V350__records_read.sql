-- The query log's records, summed for each minute since 1970 and each user: see journal.RecordsRead.
CREATE TABLE records_read (
    minute  BIGINT NOT NULL,
    who     ${text} NOT NULL,
    records BIGINT NOT NULL,
    PRIMARY KEY (minute, who)
);

INSERT INTO records_read (minute, who, records)
SELECT at / 60000, who, sum(records) FROM journal WHERE kind = 'QUERY' GROUP BY 1, 2;
