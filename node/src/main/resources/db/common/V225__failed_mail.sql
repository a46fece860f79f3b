-- The left part of the Message-ID, which stays the same when a letter is tried again.
ALTER TABLE mail_queue ADD COLUMN message_id TEXT NOT NULL DEFAULT '';
-- A mail.Failure.Kind, or '' for a letter that has not been tried.
ALTER TABLE mail_queue ADD COLUMN failure TEXT NOT NULL DEFAULT '';
-- The mail server's own words, which may repeat the address.
ALTER TABLE mail_queue ADD COLUMN reply TEXT NOT NULL DEFAULT '';
-- When the site gave the letter up, or 0.
ALTER TABLE mail_queue ADD COLUMN failed_at BIGINT NOT NULL DEFAULT 0;

UPDATE mail_queue SET
    message_id = CAST(queued_at AS TEXT) || '.' || CAST(id AS TEXT),
    failure = CASE error
        WHEN '' THEN ''
        WHEN 'The mail server put the recipient off (450).' THEN 'RECIPIENT_LATER'
        ELSE 'SERVER' END;

CREATE INDEX mail_by_message_id ON mail_queue (message_id);
