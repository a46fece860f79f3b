package org.openibrd.rescue;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.openibrd.registry.ContactAnswer;
import org.openibrd.registry.Dialling;
import org.openibrd.registry.Field;
import org.openibrd.registry.FieldType;
import org.openibrd.registry.Registration;
import org.openibrd.registry.Section;
import org.openibrd.registry.ShownField;
import org.openibrd.registry.Trip;
import org.openibrd.text.Formats;
import org.openibrd.text.Language;

/**
 * One line of "Whom to call".
 *
 * @param role such as "First emergency contact"
 * @param name may be ""
 * @param details what else is known of the person, such as an address
 * @param answer if a contact has confirmed or declined
 */
public record Call(
        String role, String name, List<ShownField> phones, List<String> details, Optional<ContactAnswer> answer) {
    private Call(String role, String name, List<ShownField> phones, List<String> details) {
        this(role, name, phones, details, Optional.empty());
    }

    /** To have been asked tells a rescuer nothing, so only an answer counts. */
    static Optional<ContactAnswer> answerOf(Registration registration, Section contact) {
        return registration.answerOf(contact).filter(answer -> answer.status() != ContactAnswer.Status.ASKED);
    }

    /**
     * In the order in which to call. The owner's contacts may know nothing of a loan, so a borrower comes first. The owner
     * may be the one in distress, so the contacts ashore come next.
     */
    public static List<Call> inOrder(Registration registration, List<ShownTrip> trips, Language language) {
        List<Call> calls = new ArrayList<>(borrowers(registration, trips));
        for (Section contact : Section.CONTACTS) {
            List<String> details = ShownField.of(registration, contact, language).stream()
                    .filter(shown -> !isPhone(shown) && shown.field() != contact.nameField())
                    .map(ShownField::value)
                    .toList();
            calls.add(new Call(
                    contact.label(language),
                    registration.get(contact.nameField()),
                    phones(registration, contact, language),
                    details,
                    answerOf(registration, contact)));
        }
        calls.add(new Call(
                Section.OWNER.label(language),
                registration.get(Field.OWNER_NAME),
                phones(registration, Section.OWNER, language),
                List.of()));
        List<ShownField> aboard = phones(registration, Section.VEHICLE, language);
        if (!aboard.isEmpty()) {
            calls.add(new Call("On board", registration.get(Field.VEHICLE_NAME), aboard, List.of()));
        }
        calls.removeIf(call -> call.name.isEmpty() && call.phones.isEmpty() && call.details.isEmpty());
        return calls;
    }

    /** Those who have the beacon on loan now. */
    static List<Call> borrowers(Registration registration, List<ShownTrip> trips) {
        return trips.stream()
                .filter(shown -> shown.trip().isLoan() && !shown.ended())
                .map(shown -> borrower(shown.trip(), Dialling.of(registration)))
                .toList();
    }

    private static Call borrower(Trip loan, Dialling dialling) {
        String number = loan.borrowerPhone();
        return new Call(
                "Borrower",
                loan.borrower(),
                List.of(new ShownField(
                        Field.PHONE1, "Phone", number, "", dialling.e164(number).orElse(""))),
                List.of("Has the beacon on loan until " + Formats.time(loan.until(), false)));
    }

    /** The kind of line, such as "Mobile", or "". A craft's phones have no type but their label. */
    public static String kind(ShownField phone) {
        return phone.field().phoneType().isPresent() ? phone.note() : phone.label();
    }

    private static List<ShownField> phones(Registration registration, Section section, Language language) {
        return ShownField.of(registration, section, language).stream()
                .filter(Call::isPhone)
                .toList();
    }

    private static boolean isPhone(ShownField shown) {
        return shown.field().type() == FieldType.PHONE;
    }
}
