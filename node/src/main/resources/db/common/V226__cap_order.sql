-- The key of the alert's notice.
ALTER TABLE notice_post ADD COLUMN notice TEXT NOT NULL DEFAULT '';
ALTER TABLE notice_post ADD COLUMN next_at BIGINT NOT NULL DEFAULT 0;
-- 1 if the receiver works, and refused this alert.
ALTER TABLE notice_post ADD COLUMN refused INTEGER NOT NULL DEFAULT 0;

-- A number is the year, a slash, the site, a hyphen and the serial.
UPDATE notice_post SET notice = coalesce((
    SELECT n.key FROM notice n
    WHERE n.site || '-' || CAST(n.serial AS TEXT) = substr(notice_post.number, 6)
    ORDER BY n.released_at DESC LIMIT 1), '');
