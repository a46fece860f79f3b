-- What an administrator has asked of the link to a peer. Whichever process runs the links reads it here.
CREATE TABLE peer_order (
    site    ${text} PRIMARY KEY,
    paused  INTEGER NOT NULL,
    hurries BIGINT NOT NULL      -- how many times "send now" has been asked
);
