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
