-- A look-up gets the facts of a long history with the object's row: see ledger.ObjectFacts.
ALTER TABLE ledger_object ADD COLUMN facts TEXT;

UPDATE ledger_object SET facts = (SELECT s.facts FROM registration_summary s WHERE s.registration = ledger_object.key)
WHERE type = 'registration' AND key IN (SELECT registration FROM registration_summary);

ALTER TABLE registration_summary DROP COLUMN facts;
