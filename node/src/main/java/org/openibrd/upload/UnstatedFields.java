package org.openibrd.upload;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.openibrd.ledger.State;
import org.openibrd.registry.Dossier;
import org.openibrd.registry.Field;
import org.openibrd.registry.Registration;
import org.openibrd.registry.RegistrationState;
import org.openibrd.registry.Registrations;
import org.openibrd.text.Fold;
import org.openibrd.upload.file.Row;

/** Keeps a stored value of which a row says nothing from being erased, or replaced by one that we filled in. */
final class UnstatedFields {
    private UnstatedFields() {}

    /** Takes those fields out of {@code stated}, and returns it. */
    static Map<Field, String> leftOut(Map<Field, String> stated, Candidate candidate, List<State> stored) {
        Row row = candidate.row();
        if (stored.isEmpty()
                || (row.unstated().isEmpty()
                        && !lacksType(row, Field.PHONE1_TYPE)
                        && !lacksType(row, Field.PRIMARY_PHONE1_TYPE))) {
            return stated;
        }
        Optional<Registration> holder = Registrations.dossier(candidate.id().orElseThrow(), stored)
                .map(Dossier::holder)
                .filter(one -> one.state() == RegistrationState.OPEN);
        for (Field field : row.unstated()) {
            if (stated.getOrDefault(field, "").isEmpty()
                    || holder.filter(one -> one.has(field)).isPresent()) {
                stated.remove(field);
            }
        }
        holder.ifPresent(one -> PhoneTypes.OF_NUMBER.forEach((number, type) -> {
            if (stated.containsKey(number) && one.has(type) && lacksType(row, type)) {
                // A type belongs to its number: a new mobile must not be shown as the old fax.
                boolean same = Fold.digits(stated.getOrDefault(number, "")).equals(Fold.digits(one.get(number)));
                stated.put(
                        type,
                        same ? one.get(type) : candidate.validation().values().getOrDefault(type, ""));
            }
        }));
        return stated;
    }

    private static boolean lacksType(Row row, Field type) {
        return row.unstated().contains(type)
                || (type.source() == Field.Source.REQUIRED && row.get(type).isBlank());
    }
}
