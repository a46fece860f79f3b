package org.openibrd.replication;

import java.util.List;
import java.util.stream.Collectors;
import org.openibrd.ledger.Change;
import org.openibrd.ledger.Ledger;
import org.openibrd.ledger.Ref;
import org.openibrd.ledger.Repairs;
import org.openibrd.ledger.VersionVector;
import org.openibrd.text.Tokens;

/** This site's stored objects. */
public final class LocalStore implements Store {
    private final Ledger ledger;
    private final Repairs repairs;

    public LocalStore(Ledger ledger, Repairs repairs) {
        this.ledger = ledger;
        this.repairs = repairs;
    }

    @Override
    public Digests digests(Repairs.Range range, boolean itemise) {
        VersionVector versionVector = ledger.versionVector();
        List<Repairs.Digest> objects = repairs.digests(range, PAGE);
        String lines = objects.stream()
                .map(each -> each.object().type() + "\n" + each.object().key() + "\n" + each.value() + "\n")
                .collect(Collectors.joining());
        return new Digests(versionVector, Tokens.sha256(lines), itemise ? objects : List.of());
    }

    @Override
    public List<Change> changes(Ref object) {
        return repairs.readableChanges(object);
    }

    @Override
    public String repair(Ref object, List<Change> good) {
        return repairs.repair(object, good);
    }
}
