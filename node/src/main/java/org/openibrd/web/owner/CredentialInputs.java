package org.openibrd.web.owner;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.openibrd.http.Request;
import org.openibrd.registry.Field;
import org.openibrd.registry.FieldProblem;
import org.openibrd.registry.PasswordRules;
import org.openibrd.registry.ValidationException;

/** The password and the recovery question are asked for on the page that saves, so no later page has to carry them. */
public enum CredentialInputs {
    NONE,
    /** Staff may give an owner a way to sign in. What they leave empty stays as it is. */
    OPTIONAL,
    REQUIRED;

    Map<Field, String> posted(Request request) {
        Map<Field, String> typed = new EnumMap<>(Field.class);
        if (this == NONE) {
            return typed;
        }
        String password = OwnerReplies.newPassword(request);
        if (Target.isStaff(request) && !password.isBlank()) {
            // The registry takes any password from staff, because their programs send ones that were chosen elsewhere.
            PasswordRules.require(password);
        }
        if (this == REQUIRED || !password.isBlank()) {
            typed.put(Field.PASSWORD, password);
        }
        List<Field> challenge = List.of(Field.CHALLENGE_QUESTION, Field.CHALLENGE_RESPONSE);
        List<Field> missing = challenge.stream()
                .filter(field -> request.form().get(field.id()).isBlank())
                .toList();
        if (missing.size() == 1) {
            throw new ValidationException(List.of(FieldProblem.of(missing.getFirst(), FieldProblem.Rule.MISSING)));
        }
        if (missing.isEmpty()) {
            challenge.forEach(field -> typed.put(field, request.form().get(field.id())));
        }
        return typed;
    }
}
