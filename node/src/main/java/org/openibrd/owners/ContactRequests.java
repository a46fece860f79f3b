package org.openibrd.owners;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.openibrd.auth.Actor;
import org.openibrd.auth.FederationSecret;
import org.openibrd.ledger.Author;
import org.openibrd.ledger.Ledger;
import org.openibrd.ledger.Ref;
import org.openibrd.ledger.State;
import org.openibrd.ledger.Transaction;
import org.openibrd.registry.ContactAnswer;
import org.openibrd.registry.ContactAnswer.Status;
import org.openibrd.registry.Field;
import org.openibrd.registry.FieldType;
import org.openibrd.registry.Leftovers;
import org.openibrd.registry.Policies;
import org.openibrd.registry.Registration;
import org.openibrd.registry.RegistrationKey;
import org.openibrd.registry.RegistrationState;
import org.openibrd.registry.Registrations;
import org.openibrd.registry.Registry;
import org.openibrd.registry.Saved;
import org.openibrd.registry.Saves;
import org.openibrd.registry.Section;
import org.openibrd.text.Language;
import org.openibrd.text.Phrase;
import org.openibrd.text.RefusedException;

/** Asking emergency contacts to confirm their role and their numbers, and taking their answers. */
public final class ContactRequests {
    public static final String PATH = "/contact-answer";

    /** A contact who has confirmed may want to decline later, so a link lasts until the owner's next confirmation. */
    private static final Duration LIFE = Duration.ofDays(2 * 365);

    /** A random value of each request. Its link is signed over it, and an answer names the request that it answers. */
    private static final String REQUEST = "request";

    /** Whom a link asks. */
    public record Asked(Registration registration, Section contact) {}

    private final Ledger ledger;
    private final Policies policies;
    private final Saves saves;
    private final ContactMail mail;
    private final FederationSecret secret;

    public ContactRequests(Ledger ledger, Policies policies, Saves saves, ContactMail mail, FederationSecret secret) {
        this.ledger = ledger;
        this.policies = policies;
        this.saves = saves;
        this.mail = mail;
        this.secret = secret;
    }

    /** Those with a name and a number, which is what they are asked to confirm. */
    public static List<Section> askable(Registration registration) {
        return Section.CONTACTS.stream()
                .filter(contact -> registration.has(contact.nameField())
                        && contact.fields().stream()
                                .anyMatch(field -> field.type() == FieldType.PHONE && registration.has(field)))
                .toList();
    }

    /** Mails a link, which ends this contact's earlier one. The address is not stored in the registration. */
    public Saved ask(Actor actor, RegistrationKey key, String contactName, String address, Language language) {
        return saves.commit(transaction -> {
            Registration own = Editable.require(ledger, transaction.get(key.ref()), policies, actor);
            if (own.state() != RegistrationState.OPEN) {
                throw RefusedException.invalid(Phrase.of("contact.only-the-holder"));
            }
            Section contact = contact(own, contactName);
            String to = ContactMail.checkAddress(own, address);
            mail.count(transaction, actor, own, to);
            String group = ContactAnswer.requestGroup(contact, own.fields());
            State state = transaction.edit(
                    key.ref(),
                    actor.author(),
                    "ask contact",
                    Map.of(
                            group,
                            Map.of(
                                    ContactAnswer.AT,
                                    now(transaction),
                                    REQUEST,
                                    Long.toString(transaction.newId(), 36))));
            LinkToken token = LinkToken.issue(secret, PATH, key, transaction.now(), covered(state, group));
            mail.request(transaction, own, contact, to, language, PATH + "?t=" + token.text());
            return new Saves.Written(state);
        });
    }

    /** Nothing changes, so a mail scanner may ask. */
    public Asked open(String token) {
        return open(token, ledger::get, ledger.clock().instant());
    }

    /** To decline ends the link, so that nobody can fill the owner's mailbox with it. */
    public Saved answer(Actor by, String token, Status answer) {
        return saves.commit(transaction -> {
            Asked asked = open(token, transaction::get, transaction.now());
            Registration own = asked.registration();
            State state = transaction.get(own.key().ref());
            String request = state.value(ContactAnswer.requestGroup(asked.contact(), own.fields()), REQUEST);
            String group = ContactAnswer.answerGroup(asked.contact(), own.fields());
            if (state.value(group, REQUEST).equals(request)
                    && state.value(group, ContactAnswer.ANSWER).equals(answer.code())) {
                return new Saves.Written(state);
            }
            if (answer == Status.DECLINED) {
                mail.declined(transaction, own, asked.contact());
            }
            return new Saves.Written(transaction.edit(
                    state.ref(),
                    new Author("contact", by.address()),
                    "contact answer",
                    Map.of(
                            group,
                            Map.of(
                                    ContactAnswer.ANSWER,
                                    answer.code(),
                                    ContactAnswer.AT,
                                    now(transaction),
                                    REQUEST,
                                    request))));
        });
    }

    /** Stores an answer that was given in another federation, unless the contact has answered here. */
    public static void restore(
            Transaction transaction, Actor by, RegistrationKey key, String contactName, String answer, Instant at) {
        Status status = Status.ofAnswer(answer.toLowerCase(Locale.ROOT))
                .orElseThrow(() -> RefusedException.invalid("A contact's answer is confirmed or declined."));
        State state = transaction.get(key.ref());
        Registration own = Registry.existing(state);
        String group = ContactAnswer.answerGroup(contact(own, contactName), own.fields());
        if (!state.groups().containsKey(group)) {
            transaction.edit(
                    key.ref(),
                    by.author(),
                    "contact answer",
                    Map.of(group, Map.of(ContactAnswer.ANSWER, status.code(), ContactAnswer.AT, at.toString())));
        }
    }

    private Asked open(String text, Function<Ref, State> objects, Instant now) {
        return LinkToken.parse(text)
                .filter(token -> now.isBefore(token.issued().plus(LIFE)))
                .flatMap(token -> asked(
                        token, Leftovers.hide(ledger, objects.apply(token.key().ref()))))
                .orElseThrow(
                        () -> new RefusedException(RefusedException.Kind.FORBIDDEN, Phrase.of("contact.bad-link")));
    }

    private Optional<Asked> asked(LinkToken token, State state) {
        return Registrations.read(state)
                .filter(own -> own.state() != RegistrationState.CLOSED)
                .flatMap(own -> askable(own).stream()
                        .filter(contact -> isOpen(token, state, contact, own.fields()))
                        .findFirst()
                        .map(contact -> new Asked(own, contact)));
    }

    private boolean isOpen(LinkToken token, State state, Section contact, Map<Field, String> fields) {
        String request = ContactAnswer.requestGroup(contact, fields);
        String answer = ContactAnswer.answerGroup(contact, fields);
        boolean declined = state.value(answer, ContactAnswer.ANSWER).equals(Status.DECLINED.code())
                && state.value(answer, REQUEST).equals(state.value(request, REQUEST));
        return !declined
                && !state.value(request, REQUEST).isEmpty()
                && token.isGenuine(secret, PATH, covered(state, request));
    }

    private static Section contact(Registration registration, String name) {
        return askable(registration).stream()
                .filter(contact -> contact.name().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> RefusedException.invalid(Phrase.of("contact.not-found")));
    }

    private static String covered(State state, String requestGroup) {
        return requestGroup + "\n" + state.value(requestGroup, REQUEST);
    }

    private static String now(Transaction transaction) {
        return transaction.now().truncatedTo(ChronoUnit.SECONDS).toString();
    }
}
