package org.openibrd.registry;

import java.util.List;

/**
 * The outcome of a save.
 *
 * @param storedAt the sites known to hold it, this one first
 * @param findings what the {@link OwnershipRules} made of it
 */
public record Saved(
        Registration registration, List<FieldProblem> warnings, List<String> storedAt, List<Finding> findings) {
    public Saved(Registration registration, List<FieldProblem> warnings, List<String> storedAt) {
        this(registration, warnings, storedAt, List.of());
    }

    Saved with(List<Finding> found) {
        return new Saved(registration, warnings, storedAt, List.copyOf(found));
    }
}
