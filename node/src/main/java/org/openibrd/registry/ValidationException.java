package org.openibrd.registry;

import java.util.List;
import java.util.stream.Collectors;
import org.openibrd.text.Language;
import org.openibrd.text.RefusedException;

/** A registration or an edit was refused for its errors. Every problem is listed, warnings too. */
public final class ValidationException extends RefusedException {
    private static final long serialVersionUID = 1;

    private final transient List<FieldProblem> problems;

    public ValidationException(List<FieldProblem> problems) {
        super(
                Kind.INVALID,
                problems.stream()
                        .filter(FieldProblem::isError)
                        .map(problem -> problem.message(Language.EN))
                        .collect(Collectors.joining(" ")),
                null);
        this.problems = List.copyOf(problems);
    }

    public List<FieldProblem> problems() {
        return problems;
    }
}
