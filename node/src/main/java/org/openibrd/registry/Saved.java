package org.openibrd.registry;

import java.util.List;

/**
 * The outcome of a save.
 *
 * @param storedAt the sites known to hold it, this one first
 */
public record Saved(Registration registration, List<FieldProblem> warnings, List<String> storedAt) {}
