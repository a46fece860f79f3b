package org.openibrd.sites;

import java.security.cert.X509Certificate;
import java.time.Duration;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.openibrd.auth.Actor;
import org.openibrd.auth.HmacKey;
import org.openibrd.auth.Permission;
import org.openibrd.journal.Entry;
import org.openibrd.journal.Journal;
import org.openibrd.ledger.Author;
import org.openibrd.ledger.Ledger;
import org.openibrd.text.RefusedException;
import org.openibrd.text.Tokens;

/**
 * Replaces the federation's secret. The new secret travels in the ledger, sealed for each member's key, so any site can
 * carry it and only members can read it. A member that the rotation did not know of gets it from any member that has it.
 *
 * <p>It keeps no state, so any threads and processes may use it at once.
 */
public final class Rotations {
    public static final String DUE_REMEDY =
            "Whoever has the old secret can forge links that open registrations. Run 'ibrd site rotate-secret'.";
    public static final String NOT_HELD = "Until it has, it makes and accepts no links, codes or proofs. "
            + "Let it sync with a site that has the secret, or run 'ibrd site rotate-secret'.";
    public static final String OUTDATED_REMEDY =
            "Upgrade each such site, which then takes the new secret by itself. Until then, close its pages.";

    /**
     * How the secret stands at this site.
     *
     * @param last the rotation in force
     * @param held false while this site has not been sent that rotation's secret
     * @param unanswered what has happened since, which calls for another rotation
     * @param outdated the members that are not known to follow a rotation, as release 1.0.0 does not
     */
    public record Status(Optional<Rotation> last, boolean held, List<Exposure> unanswered, List<String> outdated) {
        public boolean isDue() {
            return !unanswered.isEmpty();
        }

        /** Why a rotation is due. */
        public String reason() {
            return "The federation's secret has not been replaced since "
                    + unanswered.stream().map(Exposure::describe).distinct().collect(Collectors.joining(" and "))
                    + ".";
        }

        /** What the operator must know about the outdated members, if there are any. */
        public Optional<String> outdatedWarning() {
            return outdated.isEmpty()
                    ? Optional.empty()
                    : Optional.of("These sites run release 1.0.0, or have not yet said what they run: "
                            + String.join(", ", outdated)
                            + ". A 1.0.0 site goes on syncing, but keeps the first secret. It still accepts links that "
                            + "are forged with that secret, and passes on the changes that follow. After a rotation, "
                            + "its new links, codes and proofs do not work at the other sites, and theirs do not work "
                            + "there.");
        }
    }

    private final Ledger ledger;
    private final Sites sites;
    private final FirstCopy firstCopy;
    private final Keyring keyring;
    private final Journal journal;
    private final Supplier<List<String>> outdated;

    public Rotations(
            Ledger ledger,
            Sites sites,
            FirstCopy firstCopy,
            Keyring keyring,
            Journal journal,
            Supplier<List<String>> outdated) {
        this.ledger = ledger;
        this.sites = sites;
        this.firstCopy = firstCopy;
        this.keyring = keyring;
        this.journal = journal;
        this.outdated = outdated;
    }

    public Status status() {
        Optional<Rotation> last = keyring.rotations().stream().findFirst();
        return new Status(
                last,
                last.map(rotation -> keyring.secretOf(rotation).isPresent()).orElse(true),
                sites.exposures().stream()
                        .filter(exposure -> last.filter(rotation -> rotation.answers(exposure))
                                .isEmpty())
                        .toList(),
                outdated.get());
    }

    /** Returns the members that the new secret is sealed for. */
    public List<Site> rotate(Actor by) {
        by.require(Permission.MANAGE_SITES);
        firstCopy.requireComplete();
        String id = HexFormat.of().formatHex(Tokens.bytes(8));
        HmacKey secret = new HmacKey(Tokens.random());
        boolean forPasswords = outdated.get().isEmpty();
        // Within the transaction, no removal can come between the list of exposures and the list of members.
        List<Site> members = ledger.write(transaction -> {
            List<Site> all = sites.all();
            Map<String, Map<String, String>> groups = seal(id, secret, all);
            for (Site member : all) {
                if (!groups.containsKey(Rotation.sealedGroup(member.pin()))) {
                    throw RefusedException.invalid("The certificate of " + member.name() + " does not fit its pin. "
                            + "Put it right with 'ibrd site replace-key', or remove that site.");
                }
            }
            groups.putAll(Rotation.begin(id, secret, sites.exposures(), keyring.rotations(), forPasswords));
            transaction.edit(Rotation.ref(id), by.author(), "rotate secret", groups);
            return all;
        });
        journal.add(Entry.Kind.ACCESS, by.name(), by.address(), "rotated the secret", id, 0, Duration.ZERO);
        // This opens the secret, and so puts it in the home, before any change of the site's key.
        keyring.keys();
        return members;
    }

    /** Seals each secret that this site holds for each member that lacks it: one that has joined, or has a new key. */
    public void share() {
        if (firstCopy.isComplete() && !missing().isEmpty()) {
            ledger.update(transaction -> missing()
                    .forEach(
                            (id, groups) -> transaction.edit(Rotation.ref(id), Author.SYSTEM, "share secret", groups)));
        }
    }

    private Map<String, Map<String, Map<String, String>>> missing() {
        Map<String, Map<String, Map<String, String>>> missing = new HashMap<>();
        for (Rotation rotation : keyring.rotations()) {
            Optional<HmacKey> secret = keyring.secretOf(rotation);
            List<Site> lacking = sites.all().stream()
                    .filter(member -> rotation.sealedFor(member.pin()).isEmpty())
                    .toList();
            if (secret.isPresent() && !lacking.isEmpty() && knowsExposuresOf(rotation)) {
                missing.put(rotation.id(), seal(rotation.id(), secret.get(), lacking));
            }
        }
        missing.values().removeIf(Map::isEmpty);
        return missing;
    }

    /** If a rotation came before the removal that it answers, the removed site would look like a member that lacks it. */
    private boolean knowsExposuresOf(Rotation rotation) {
        Set<String> known = sites.exposures().stream().map(Exposure::id).collect(Collectors.toSet());
        return known.containsAll(rotation.exposureIds());
    }

    private static Map<String, Map<String, String>> seal(String id, HmacKey secret, List<Site> members) {
        Map<String, Map<String, String>> groups = new HashMap<>();
        for (Site member : members) {
            String group = Rotation.sealedGroup(member.pin());
            pinnedCertificate(member)
                    .flatMap(certificate -> SealedSecret.seal(secret, id, certificate))
                    .ifPresent(text -> groups.put(group, Map.of(group, text)));
        }
        return groups;
    }

    /** Only the pin is trusted, so a certificate with any other key gets nothing. */
    private static Optional<X509Certificate> pinnedCertificate(Site member) {
        try {
            return Optional.of(Pem.certificates(member.certificate()).getFirst())
                    .filter(certificate -> SiteKey.pin(certificate).equals(member.pin()));
        } catch (RefusedException unreadable) {
            return Optional.empty();
        }
    }
}
