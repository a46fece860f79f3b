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
import org.openibrd.registry.Registrations;
import org.openibrd.registry.Section;
import org.openibrd.upload.file.Row;

/** Keeps a stored value of which a row says nothing from being erased, or replaced by one that we filled in. */
final class UnstatedFields {
    private UnstatedFields() {}

    /** Takes those fields out of {@code stated}, and returns it. */
    static Map<Field, String> leftOut(Map<Field, String> stated, Candidate candidate, List<State> stored) {
        Row row = candidate.row();
        List<Field> decoded = stated.keySet().stream()
                .filter(field -> field.section() == Section.BEACON && field.isD004())
                .filter(field -> row.get(field).isBlank()
                        && !stated.getOrDefault(field, "").isEmpty())
                .toList();
        if (stored.isEmpty()
                || (row.unstated().isEmpty()
                        && decoded.isEmpty()
                        && !lacksType(row, Field.PHONE1_TYPE)
                        && !lacksType(row, Field.PRIMARY_PHONE1_TYPE))) {
            return stated;
        }
        Optional<Registration> holder = Registrations.dossier(candidate.id().orElseThrow(), stored)
                .map(Dossier::holder)
                .filter(one -> one.state() == RegistrationState.OPEN);
        List<Section> replaced =
                holder.map(one -> replacedContacts(one, candidate)).orElse(List.of());
        for (Field field : row.unstated()) {
            if (stated.getOrDefault(field, "").isEmpty() && !replaced.contains(field.section())) {
                stated.remove(field);
            }
        }
        holder.ifPresent(one -> decoded.stream().filter(one::has).forEach(field -> stated.put(field, one.get(field))));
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
