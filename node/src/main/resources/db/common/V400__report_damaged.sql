-- The registrations that the statistics have passed over, since they could not be read. Each report tries them again.
CREATE TABLE report_damaged (
    object_id BIGINT PRIMARY KEY
);
