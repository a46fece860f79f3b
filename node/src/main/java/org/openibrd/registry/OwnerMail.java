package org.openibrd.registry;

import java.time.Duration;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.openibrd.auth.Actor;
import org.openibrd.db.Tries;
import org.openibrd.ledger.Ledger;
import org.openibrd.ledger.State;
import org.openibrd.ledger.Transaction;
import org.openibrd.mail.Letters;
import org.openibrd.mail.Outbox;
import org.openibrd.text.EmailAddresses;
import org.openibrd.text.Language;
import org.openibrd.text.Tokens;

/** Letters to owners, each queued in the transaction of what it tells of. An owner with no address gets none. */
public final class OwnerMail {
    /** An owner can cause these at will, and nobody has checked that the address is the owner's. */
    private static final Set<String> LIMITED = Set.of("acknowledgement", "password", "new-address", "handover");

    private static final int DAILY_FOR_REGISTRATION = 10;
    private static final int DAILY_ACKNOWLEDGEMENTS = 50;

    private final Ledger ledger;
    private final Outbox outbox;
    private final Letters letters;

    public OwnerMail(Ledger ledger, Outbox outbox, Letters letters) {
        this.ledger = ledger;
        this.outbox = outbox;
        this.letters = letters;
    }

    public static Language language(Registration registration) {
        return Language.ofCode(registration.get(Field.LANGUAGE)).orElse(Language.EN);
    }

    public void registered(Transaction transaction, Registration made) {
        acknowledge(transaction, made, made.state() == RegistrationState.CLAIM ? "claimed" : "registered", false);
    }

    public void confirmed(Transaction transaction, Registration confirmed) {
        acknowledge(transaction, confirmed, "confirmed", false);
    }

    /**
     * Tells the owner of an edit, whoever made it, and a former address too, so that nobody can quietly take a
     * registration over. An owner with no password deals only with their provider, and is not told of its upkeep.
     */
    void changed(Transaction transaction, Actor by, State old, State edited) {
        Map<Field, String> was = Registrations.stored(old);
        Map<Field, String> is = Registrations.stored(edited);
        if (!is.containsKey(Field.PASSWORD)) {
            return;
        }
        Registration before = Registry.existing(old);
        Registration after = Registry.existing(edited);
        if (Section.CREDENTIALS.fields().stream().anyMatch(field -> !Objects.equals(was.get(field), is.get(field)))) {
            send(transaction, after, "password", Map.of());
        }
        if (!before.entered().equals(after.entered())) {
            acknowledge(transaction, after, "changed", !(by instanceof Actor.Owner));
        }
        if (!EmailAddresses.same(before.get(Field.EMAIL), after.get(Field.EMAIL))) {
            send(transaction, before, "new-address", Map.of());
        }
    }

    /** The mail's tag is the letter's name, a space and the registration's key. */
    public void send(Transaction transaction, Registration to, String letter, Map<String, ?> more) {
        if (!to.has(Field.EMAIL) || (LIMITED.contains(letter) && !withinLimits(transaction, to, letter))) {
            return;
        }
        Map<String, Object> values = new HashMap<>(more);
        values.put("name", to.get(Field.OWNER_NAME));
        values.put("hexId", to.hexId().digits());
        Map<Field, String> fields = new EnumMap<>(to.fields());
        if (to.has(Field.THIRD_NAME)
                && Leftovers.holdsThirdContact(ledger, transaction.get(to.key().ref()))) {
            Section.THIRD.fields().forEach(fields::remove);
        }
        values.put("record", SectionText.text(fields, language(to)));
        outbox.queue(
                transaction.handle(),
                letters.write(letter, language(to), to.get(Field.EMAIL), letter + " " + to.key(), values));
    }

    /** A warning is counted only for its own registration, so that nobody can use up another owner's warnings. */
    private static boolean withinLimits(Transaction transaction, Registration to, String letter) {
        String subject = letter + " " + Tokens.sha256(EmailAddresses.mailbox(to.get(Field.EMAIL)));
        return count(transaction, subject + " " + to.key(), DAILY_FOR_REGISTRATION)
                && (!letter.equals("acknowledgement") || count(transaction, subject, DAILY_ACKNOWLEDGEMENTS));
    }

    private static boolean count(Transaction transaction, String subject, int limit) {
        return Tries.count(
                transaction.handle(),
                subject,
                limit,
                Duration.ofDays(1),
                transaction.now().toEpochMilli());
    }

    /** D.001 2.6.1 and 2.6.2. */
    private void acknowledge(Transaction transaction, Registration registration, String event, boolean byStaff) {
        Map<String, Boolean> flags = new HashMap<>(Map.of("byStaff", byStaff));
        Stream.of("registered", "claimed", "changed", "confirmed").forEach(flag -> flags.put(flag, flag.equals(event)));
        send(transaction, registration, "acknowledgement", flags);
    }
}
