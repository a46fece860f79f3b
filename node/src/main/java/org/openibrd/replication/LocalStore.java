package org.openibrd.replication;

import java.util.List;
import java.util.function.Function;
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
    public Digests digests(Repairs.Range range, boolean itemise, boolean withHistory) {
        VersionVector versionVector = ledger.versionVector();
        List<Repairs.Digest> objects = repairs.digests(range, PAGE, withHistory);
        return new Digests(
                versionVector,
                digest(objects, Repairs.Digest::value),
                withHistory ? digest(objects, Repairs.Digest::history) : "",
                itemise ? objects : List.of());
    }

    private static String digest(List<Repairs.Digest> objects, Function<Repairs.Digest, String> part) {
        return Tokens.sha256(objects.stream()
                .map(each -> each.object().type() + "\n" + each.object().key() + "\n" + part.apply(each) + "\n")
                .collect(Collectors.joining()));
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
