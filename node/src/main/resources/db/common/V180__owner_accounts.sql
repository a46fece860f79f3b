-- Both are projections of the ledger. Two accounts can share an address, if two sites made them while cut off.
CREATE TABLE owner_account (
    account ${text} PRIMARY KEY,
    email   ${text} NOT NULL
);
CREATE INDEX owner_account_by_email ON owner_account (email);

CREATE TABLE account_link (
    link    ${text} PRIMARY KEY,
    account ${text} NOT NULL
);
CREATE INDEX account_link_by_account ON account_link (account);
