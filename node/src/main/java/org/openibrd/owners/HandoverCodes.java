package org.openibrd.owners;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.openibrd.auth.Actor;
import org.openibrd.auth.FederationSecret;
import org.openibrd.beacon.HexId;
import org.openibrd.ledger.Ledger;
import org.openibrd.ledger.State;
import org.openibrd.ledger.Transaction;
import org.openibrd.owners.OwnerException.Reason;
import org.openibrd.registry.Dossier;
import org.openibrd.registry.Field;
import org.openibrd.registry.OwnerMail;
import org.openibrd.registry.Policies;
import org.openibrd.registry.Registration;
import org.openibrd.registry.RegistrationKey;
import org.openibrd.registry.Registrations;
import org.openibrd.registry.Saved;
import org.openibrd.registry.Saves;
import org.openibrd.text.Fold;
import org.openibrd.text.Tokens;

/**
 * The code that a seller gives a buyer. Only the time of its issue is stored: any site works the code out from that and
 * the federation's secret. Its use closes the registration, so it works once.
 */
public final class HandoverCodes {
    private static final Duration LIFE = Duration.ofDays(90);
    private static final String ISSUED = "HandoverIssued";

    /** Three groups of four hex digits, which are easy to read out over the phone. */
    public record Code(String text, Instant expires) {
        @Override
        public String toString() {
            return "A handover code";
        }
    }

    private final Ledger ledger;
    private final Policies policies;
    private final Saves saves;
    private final AttemptLimits tries;
    private final OwnerMail mail;
    private final FederationSecret secret;

    public HandoverCodes(
            Ledger ledger,
            Policies policies,
            Saves saves,
            AttemptLimits tries,
            OwnerMail mail,
            FederationSecret secret) {
        this.ledger = ledger;
        this.policies = policies;
        this.saves = saves;
        this.tries = tries;
        this.mail = mail;
        this.secret = secret;
    }

    public Optional<Code> current(Actor.Owner seller) {
        return code(ledger.get(Registrations.ref(seller.registrationKey())));
    }

    /** Any earlier code stops working. */
    public Saved issue(Actor.Owner seller) {
        return saves.commit(transaction -> {
            Registration own = Registrations.dossier(seller.hexId(), transaction)
                    .filter(Dossier::isHeld)
                    .map(Dossier::holder)
                    .filter(holder -> holder.key().equals(RegistrationKey.of(seller)))
                    .orElseThrow(() -> new OwnerException(Reason.NOT_THE_HOLDER));
            policies.requireMayChange(seller, own);
            mail.send(transaction, own, "handover", Map.of());
            return note(
                    transaction,
                    seller,
                    "issue handover code",
                    Long.toString(transaction.now().toEpochMilli()));
        });
    }

    public Saved withdraw(Actor.Owner seller) {
        return saves.commit(transaction -> note(transaction, seller, "withdraw handover code", ""));
    }

    /** Spends one of the beacon's tries, and refuses unless this is its holder's code. */
    public void require(Actor by, HexId id, String typed) {
        tries.attempt(
                AttemptLimits.Secret.HANDOVER_CODE,
                Registrations.prefix(id),
                by,
                Reason.WRONG_CODE,
                () -> sale(id, ledger.startingWith(Registrations.TYPE, Registrations.prefix(id)), typed));
    }

    /**
     * The dossier whose holder issued this code, from the beacon's stored registrations. A buyer may have had the last 8
     * of 23 digits recoded for another vessel, so the first 15 decide if nobody holds all 23.
     */
    Optional<Dossier> sale(HexId id, List<State> stored, String typed) {
        return Registrations.dossier(id, stored)
                .or(() -> Registrations.dossier(id.cut(), stored))
                .filter(Dossier::isHeld)
                .filter(dossier -> stored.stream()
                        .anyMatch(state ->
                                state.ref().equals(dossier.holder().key().ref()) && opens(state, typed)));
    }

    private boolean opens(State holder, String typed) {
        String meant = Fold.compact(typed).replace('o', '0').replaceAll("[il]", "1");
        return code(holder)
                .filter(code -> MessageDigest.isEqual(Fold.compact(code.text()).getBytes(UTF_8), meant.getBytes(UTF_8)))
                .isPresent();
    }

    private Optional<Code> code(State state) {
        String issued = state.value(ISSUED);
        if (!issued.matches("\\d{1,15}")) {
            return Optional.empty();
        }
        // The change's random id makes two codes differ even if they were issued in the same millisecond.
        long change = state.group(ISSUED).versions().getFirst().timestamp().id();
        // An owner who takes their registration back with a new password must not lose it to the intruder's code.
        String password = Registrations.stored(state).getOrDefault(Field.PASSWORD, "");
        String digits = Tokens.sha256(
                        secret.sign("handover", state.key() + "\n" + issued + "\n" + change + "\n" + password))
                .toUpperCase(Locale.ROOT);
        String text = String.join("-", digits.substring(0, 4), digits.substring(4, 8), digits.substring(8, 12));
        return Optional.of(new Code(
                        text, Instant.ofEpochMilli(Long.parseLong(issued)).plus(LIFE)))
                .filter(code -> code.expires().isAfter(ledger.clock().instant()));
    }

    private static Saves.Written note(Transaction transaction, Actor.Owner seller, String action, String issued) {
        return new Saves.Written(transaction.set(
                Registrations.ref(seller.registrationKey()), seller.author(), action, Map.of(ISSUED, issued)));
    }
}
