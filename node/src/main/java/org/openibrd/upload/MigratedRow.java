package org.openibrd.upload;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.openibrd.auth.Actor;
import org.openibrd.ledger.State;
import org.openibrd.registry.Field;
import org.openibrd.registry.FieldProblem;
import org.openibrd.registry.FieldRules;
import org.openibrd.registry.FieldType;
import org.openibrd.registry.Registrations;
import org.openibrd.registry.Section;
import org.openibrd.registry.Validation;
import org.openibrd.text.Phrase;
import org.openibrd.text.RefusedException;
import org.openibrd.upload.file.RegisterColumn;
import org.openibrd.upload.file.Row;
import org.openibrd.upload.file.RowProblem;

/**
 * A registration of a register that is being moved in, checked by itself.
 *
 * @param standing as {@link RegisterColumn#STANDING} has it. It is "" unless the file is a complete export
 * @param kept the dates and names that the old register noted
 */
record MigratedRow(Candidate candidate, String standing, Map<Field, String> kept) {

    private static final Set<String> NO_STATUS = Set.of("active", "normal", "none");

    static MigratedRow of(Row row, Optional<RowProblem> repeat, Actor sender, Validation.Mode mode, Instant now) {
        String standing = RegisterColumn.STANDING.in(row).toLowerCase(Locale.ROOT);
        List<RowProblem> problems = new ArrayList<>(row.rowProblems());
        if (!standing.isEmpty() && !RegisterColumn.STANDINGS.contains(standing)) {
            problems.add(RowProblem.error(Phrase.of("reason.standing")));
        }
        Map<Field, String> values = new EnumMap<>(Field.class);
        values.putAll(row.values());
        Map<Field, String> kept = new EnumMap<>(Field.class);
        row.beyondUpload()
                .forEach((name, value) -> Field.named(name).ifPresent(field -> {
                    if (field.source() == Field.Source.KEPT) {
                        try {
                            kept.put(field, checked(field, value, now));
                        } catch (RefusedException e) {
                            problems.add(RowProblem.error(e.phrase()));
                        }
                    } else if (field.isEntered() && !isNoStatus(field, value)) {
                        values.put(field, value);
                    }
                }));
        kept.values().removeIf(String::isEmpty);
        MigratedDates.complete(kept);
        if (!kept.containsKey(Field.LAST_EDIT_DATE)) {
            problems.add(RowProblem.warning(Phrase.of("reason.noDate")));
        }
        Validation validation = Validation.of(standing.isEmpty() ? PhoneTypes.completed(values, mode) : values, mode);
        if (!standing.isEmpty() && mode != Validation.Mode.STRICT) {
            validation = asExported(validation, problems);
        }
        Row complete = row.migrated(values, problems);
        return new MigratedRow(Candidate.of(complete, repeat, sender, validation), standing, kept);
    }

    /** Rescuers saw this record. A value that today's rules would refuse must not cost them all of it, so it is a warning. */
    private static Validation asExported(Validation validation, List<RowProblem> told) {
        List<FieldProblem> remaining = new ArrayList<>();
        for (FieldProblem problem : validation.problems()) {
            if (mayHaveBeenStored(problem, validation)) {
                told.add(RowProblem.warning(Phrase.of("reason.asExported", problem.phrase())));
            } else {
                remaining.add(problem);
            }
        }
        return new Validation(validation.beacon(), validation.values(), List.copyOf(remaining));
    }

    private static boolean mayHaveBeenStored(FieldProblem problem, Validation validation) {
        return switch (problem.rule()) {
            case BAD_CODING, SHIP_SECURITY, TEST_BEACON, ORBITOGRAPHY ->
                validation.beacon().country().isPresent();
            case MISSING -> problem.field() != Field.HEX_ID && problem.field() != Field.OWNER_NAME;
            case MISSING_IDENTIFIER,
                    TOO_LONG,
                    OUT_OF_RANGE,
                    NOT_A_CODE,
                    NO_PHONE_NUMBER,
                    NOT_AN_EMAIL,
                    NOT_AN_MMSI,
                    NOT_AN_ADDRESS24,
                    NOT_A_COUNTRY -> problem.field().section() != Section.CREDENTIALS;
            default -> false;
        };
    }

    boolean isRival() {
        return standing.equals(RegisterColumn.CLAIM) || standing.equals(RegisterColumn.DUPLICATE);
    }

    /** As in an upload, an empty field of D.004 erases the stored value. A complete export states the others too. */
    Map<Field, String> stated(List<State> stored) {
        Map<Field, String> stated = new EnumMap<>(Field.class);
        Stream.of(Field.values())
                .filter(field -> standing.isEmpty() ? field.isD004() : field.isEntered())
                .filter(field -> field.section() != Section.CREDENTIALS)
                .forEach(field -> stated.put(field, ""));
        stated.putAll(candidate.validation().values());
        return UnstatedFields.leftOut(
                stated, candidate, stored, Registrations.dossier(candidate.id().orElseThrow(), stored));
    }

    /** When the old register last changed or confirmed it, if it says. */
    Optional<Instant> touched() {
        return Stream.of(Field.LAST_EDIT_DATE, Field.CONFIRMED_DATE)
                .filter(kept::containsKey)
                .map(field -> Instant.parse(kept.getOrDefault(field, "")))
                .max(Instant::compareTo);
    }

    private static boolean isNoStatus(Field field, String value) {
        return field.type() == FieldType.STATUS
                && NO_STATUS.contains(value.strip().toLowerCase(Locale.ROOT));
    }

    private static String checked(Field field, String typed, Instant now) {
        if (field.type() == FieldType.TIME) {
            return MigratedDates.parse(field.id(), typed, now)
                    .truncatedTo(ChronoUnit.SECONDS)
                    .toString();
        }
        String value = isNoStatus(field, typed) ? "" : FieldRules.tidy(field, typed);
        if (!value.isEmpty()) {
            FieldRules.check(field, value).ifPresent(problem -> {
                throw RefusedException.invalid(Phrase.of("reason.field", field.id(), problem.phrase()));
            });
        }
        return value;
    }

    @Override
    public String toString() {
        return candidate.row().toString();
    }
}
