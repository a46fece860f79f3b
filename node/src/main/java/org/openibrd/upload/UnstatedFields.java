package org.openibrd.upload;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.openibrd.ledger.State;
import org.openibrd.registry.Dossier;
import org.openibrd.registry.Field;
import org.openibrd.registry.OwnerMatch;
import org.openibrd.registry.Registration;
import org.openibrd.registry.RegistrationState;
import org.openibrd.registry.Section;
import org.openibrd.upload.file.Row;

/** Keeps a stored value of which a row says nothing from being erased, or replaced by one that we filled in. */
final class UnstatedFields {
    private static final List<Field> OF_BEACON =
            Section.BEACON.fields().stream().filter(Field::isD004).toList();

    private UnstatedFields() {}

    /**
     * Takes those fields out of {@code stated}, and returns it.
     *
     * @param dossier what the beacon's {@code stored} objects make
     */
    static Map<Field, String> leftOut(
            Map<Field, String> stated, Candidate candidate, List<State> stored, Optional<Dossier> dossier) {
        if (stored.isEmpty()) {
            return stated;
        }
        Row row = candidate.row();
        Optional<Registration> holder =
                dossier.map(Dossier::holder).filter(one -> one.state() == RegistrationState.OPEN);
        List<Section> replaced = holder.filter(one -> !row.unstated().isEmpty())
                .map(one -> replacedContacts(one, candidate))
                .orElse(List.of());
        for (Field field : row.unstated()) {
            if (stated.getOrDefault(field, "").isEmpty() && !replaced.contains(field.section())) {
                stated.remove(field);
            }
        }
        holder.ifPresent(one -> OF_BEACON.forEach(field -> {
            boolean decoded =
                    row.get(field).isBlank() && !stated.getOrDefault(field, "").isEmpty();
            if (decoded && one.has(field)) {
                stated.put(field, one.get(field));
            }
        }));
        holder.ifPresent(one -> PhoneTypes.OF_NUMBER.forEach((number, type) -> {
            if (stated.containsKey(number) && one.has(type) && lacksType(row, type)) {
                // A type belongs to its number: a new mobile must not be shown as the old fax.
                boolean same = OwnerMatch.isSameNumber(stated.getOrDefault(number, ""), one.get(number));
                stated.put(
                        type,
                        same ? one.get(type) : candidate.validation().values().getOrDefault(type, ""));
            }
        }));
        return stated;
    }

    /** Where the row names someone else. Under that name, the former contact's numbers would reach the wrong person. */
    private static List<Section> replacedContacts(Registration holder, Candidate candidate) {
        Map<Field, String> given = candidate.validation().values();
        return Section.CONTACTS.stream()
                .filter(contact -> !OwnerMatch.isSameContact(contact, holder.fields(), given))
                .toList();
    }

    private static boolean lacksType(Row row, Field type) {
        return row.unstated().contains(type)
                || (type.source() == Field.Source.REQUIRED && row.get(type).isBlank());
    }
}
