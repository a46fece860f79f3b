package org.openibrd.registry;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.openibrd.text.Language;
import org.openibrd.text.Phrase;
import org.openibrd.text.RefusedException;

/** The errors in values that are not fields of a registration, such as a trip's. */
public final class InputException extends RefusedException {
    private static final long serialVersionUID = 1;

    private final transient Map<String, Phrase> problems;

    public InputException(Map<String, Phrase> problems) {
        super(
                Kind.INVALID,
                problems.entrySet().stream()
                        .map(problem ->
                                problem.getKey() + ": " + problem.getValue().in(Language.EN))
                        .collect(Collectors.joining(" ")),
                null);
        this.problems = Collections.unmodifiableMap(new LinkedHashMap<>(problems));
    }

    /** By the name of the value, as forms and JSON have it. */
    public Map<String, Phrase> problems() {
        return problems;
    }
}
