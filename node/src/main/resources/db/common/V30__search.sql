-- One row for each registration that searches can find, in folded form. NULL is "not given".
CREATE TABLE search_row (
    id                 ${serial},  -- of its ledger_object
    hex_id             ${text} NOT NULL,
    owner_name         ${text},
    vehicle_name       ${text},
    country            ${text},
    kind               ${text},
    status             ${text},
    mmsi               ${text},    -- each identity as entered, or else as coded in the hex ID
    call_sign          ${text},
    marks              ${text},
    address24          ${text},
    coded_mmsi         ${text},    -- the coded one, where it is not the one entered
    coded_call_sign    ${text},
    coded_marks        ${text},
    coded_address24    ${text},
    vehicle_type       ${text},
    manufacturer       ${text},
    model              ${text},
    provider           ${text},
    edited             ${text},    -- days, as 2031-05-17
    requested          ${text},
    confirmed          ${text},
    contact_names      ${text},
    phones             ${text}     -- the digits of every number, each between blanks
);
CREATE INDEX search_row_by_hex_id ON search_row (hex_id);

-- Partial, so that a registration pays only for the identities that it has.
CREATE INDEX search_row_by_mmsi ON search_row (mmsi) WHERE mmsi IS NOT NULL;
CREATE INDEX search_row_by_call_sign ON search_row (call_sign) WHERE call_sign IS NOT NULL;
CREATE INDEX search_row_by_marks ON search_row (marks) WHERE marks IS NOT NULL;
CREATE INDEX search_row_by_address24 ON search_row (address24) WHERE address24 IS NOT NULL;
CREATE INDEX search_row_by_coded_mmsi ON search_row (coded_mmsi) WHERE coded_mmsi IS NOT NULL;
CREATE INDEX search_row_by_coded_call_sign ON search_row (coded_call_sign) WHERE coded_call_sign IS NOT NULL;
CREATE INDEX search_row_by_coded_marks ON search_row (coded_marks) WHERE coded_marks IS NOT NULL;
CREATE INDEX search_row_by_coded_address24 ON search_row (coded_address24) WHERE coded_address24 IS NOT NULL;
