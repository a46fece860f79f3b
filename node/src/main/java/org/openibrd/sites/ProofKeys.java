package org.openibrd.sites;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.openibrd.auth.HmacKey;
import org.openibrd.db.Database;
import org.openibrd.db.SiteState;
import org.openibrd.ledger.Author;
import org.openibrd.ledger.Ledger;
import org.openibrd.text.RefusedException;
import org.slf4j.LoggerFactory;

/**
 * The replaced secrets, for checking what was printed under them. Each is good only until its replacement. A site that
 * was cut off goes on printing under the old secret, so it tells the others the time of its last proof when it returns.
 *
 * <p>It keeps no state, so any threads and processes may use it at once.
 */
public final class ProofKeys {
    private static final String LAST_PROOF = "last proof ";

    /** No member has signed a proof with this secret after {@code until}. */
    public record Retired(HmacKey key, Instant until) {}

    private final Database database;
    private final Ledger ledger;
    private final Sites sites;
    private final Keyring keyring;

    public ProofKeys(Database database, Ledger ledger, Sites sites, Keyring keyring) {
        this.database = database;
        this.ledger = ledger;
        this.sites = sites;
        this.keyring = keyring;
    }

    /** Call it before signing a proof of this time. */
    public void noteProof(Instant issued) {
        String name = LAST_PROOF + keyring.currentId();
        try {
            database.updateUnlessBusy(handle -> SiteState.put(handle, name, Long.toString(issued.toEpochMilli())));
        } catch (RefusedException cannotWrite) {
            LoggerFactory.getLogger(ProofKeys.class).info("A proof's time is not noted. {}", cannotWrite.getMessage());
        }
    }

    public List<Retired> retired() {
        List<Rotation> all = keyring.rotations();
        List<Retired> retired = new ArrayList<>();
        if (!all.isEmpty()) {
            retired.add(new Retired(keyring.founding(), until(Rotation.FOUNDING, all)));
            all.stream()
                    .skip(1)
                    .forEach(rotation -> keyring.secretOf(rotation)
                            .ifPresent(key -> retired.add(new Retired(key, until(rotation.id(), all)))));
        }
        return retired;
    }

    /** Tells the other sites of proofs that this site printed under a secret which had been replaced elsewhere. */
    public void announceLateProofs() {
        List<Rotation> all = keyring.rotations();
        if (all.isEmpty()) {
            return;
        }
        Stream.concat(Stream.of(Rotation.FOUNDING), all.stream().skip(1).map(Rotation::id))
                .forEach(id -> SiteState.get(database, LAST_PROOF + id)
                        .filter(time -> instant(time)
                                .filter(last -> last.isAfter(until(id, all)))
                                .isPresent())
                        .ifPresent(time -> ledger.update(transaction -> transaction.set(
                                Rotation.ref(id),
                                Author.SYSTEM,
                                "announce proofs",
                                Map.of(LAST_PROOF + sites.self(), time)))));
    }

    /** A former member's rotation does not count, or it could void every proof by a false date. */
    private Instant until(String id, List<Rotation> all) {
        Instant replaced = all.stream()
                .filter(rotation ->
                        rotation.follows(id) && sites.named(rotation.site()).isPresent())
                .map(Rotation::at)
                .min(Comparator.naturalOrder())
                .orElse(all.getFirst().at());
        return ledger.get(Rotation.ref(id)).groups().entrySet().stream()
                .filter(group -> group.getKey().startsWith(LAST_PROOF))
                .flatMap(group -> instant(group.getValue().values().getOrDefault(group.getKey(), "")).stream())
                .reduce(replaced, (one, other) -> one.isAfter(other) ? one : other);
    }

    private static Optional<Instant> instant(String millis) {
        return millis.matches("\\d{1,15}")
                ? Optional.of(Instant.ofEpochMilli(Long.parseLong(millis)))
                : Optional.empty();
    }
}
