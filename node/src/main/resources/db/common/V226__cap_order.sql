-- The key of the alert's notice.
ALTER TABLE notice_post ADD COLUMN notice TEXT NOT NULL DEFAULT '';
ALTER TABLE notice_post ADD COLUMN next_at BIGINT NOT NULL DEFAULT 0;
-- 1 if the receiver works, and refused this alert.
ALTER TABLE notice_post ADD COLUMN refused INTEGER NOT NULL DEFAULT 0;

-- Only the alert's text names its notice for certain: serials start again each year.
UPDATE notice_post SET notice = coalesce((
    SELECT n.key FROM notice n
    WHERE notice_post.body LIKE '%<identifier>urn:openibrd:notice:' || n.key || '</identifier>%'
    LIMIT 1), '');
