package org.openibrd.owners;

import static org.openibrd.text.EmailAddresses.mailbox;

import java.time.Duration;
import java.util.Map;
import org.openibrd.auth.Actor;
import org.openibrd.auth.FederationSecret;
import org.openibrd.config.Network;
import org.openibrd.db.Tries;
import org.openibrd.ledger.Transaction;
import org.openibrd.mail.Letters;
import org.openibrd.mail.Outbox;
import org.openibrd.registry.Field;
import org.openibrd.registry.Input;
import org.openibrd.registry.OwnerMail;
import org.openibrd.registry.Registration;
import org.openibrd.registry.Section;
import org.openibrd.text.EmailAddresses;
import org.openibrd.text.Language;
import org.openibrd.text.Phrase;
import org.openibrd.text.RefusedException;

/**
 * The letters about contacts. Anyone can register a beacon and name any address, so the letters to contacts are few, and
 * carry nothing that their sender wrote but a name.
 */
public record ContactMail(Outbox outbox, Letters letters, OwnerMail ownerMail, FederationSecret secret) {
    /** The name of the address in a form. */
    public static final String ADDRESS = "email";

    private static final String REQUEST = "contact-request";
    private static final int LONGEST_ADDRESS = 254;

    /** The address, tidied. */
    static String checkAddress(Registration registration, String typed) {
        Input input = new Input(Map.of(ADDRESS, typed));
        String address = input.line(ADDRESS, LONGEST_ADDRESS);
        if (!EmailAddresses.isWellFormed(address)) {
            input.refuse(ADDRESS, Phrase.of("contact.not-an-email"));
        } else if (mailbox(address).equals(mailbox(registration.get(Field.EMAIL)))) {
            input.refuse(ADDRESS, Phrase.of("contact.own-address"));
        }
        input.orThrow();
        return address;
    }

    /** Counts one letter against every limit. A refusal undoes the transaction, so it uses up nobody's letters. */
    void count(Transaction transaction, Actor by, Registration own, String to) {
        count(transaction, "beacon " + own.hexId().cut(), 6, Duration.ofDays(7));
        count(transaction, "mailbox " + secret.sign(REQUEST, mailbox(to)), 5, Duration.ofDays(7));
        count(transaction, "sender " + Network.subscriber(by.address()), 10, Duration.ofDays(1));
        count(transaction, "site", 500, Duration.ofDays(1));
    }

    private static void count(Transaction transaction, String subject, int limit, Duration period) {
        long now = transaction.now().toEpochMilli();
        if (!Tries.count(transaction.handle(), REQUEST + " " + subject, limit, period, now)) {
            throw RefusedException.invalid(Phrase.of("contact.too-many"));
        }
    }

    void request(
            Transaction transaction, Registration own, Section contact, String to, Language language, String link) {
        Map<String, String> values = Map.of(
                "name", onlyWords(own.get(contact.nameField())),
                "owner", onlyWords(own.get(Field.OWNER_NAME)),
                "link", link);
        outbox.queue(transaction.handle(), letters.write(REQUEST, language, to, REQUEST + " " + own.key(), values));
    }

    void declined(Transaction transaction, Registration own, Section contact) {
        ownerMail.send(transaction, own, "contact-declined", Map.of("contact", own.get(contact.nameField())));
    }

    /** Without digits and punctuation, a name can hold no web address and no phone number. */
    private static String onlyWords(String name) {
        return name.replaceAll("[^\\p{L}\\p{M}'’-]+", " ").strip();
    }
}
