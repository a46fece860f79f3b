package org.openibrd.registry;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.openibrd.beacon.Beacon;
import org.openibrd.beacon.HexId;
import org.openibrd.beacon.Problem;
import org.openibrd.beacon.Protocol;
import org.openibrd.registry.FieldProblem.Rule;

/** Whether a hex ID may be registered (D.001 7.1, with today's coding rules). */
public final class IdRules {
    private IdRules() {}

    /** The errors in what was typed as a hex ID, given its decoding. */
    public static List<FieldProblem> check(String typed, Beacon beacon) {
        Optional<HexId> id = beacon.hexId();
        if (id.isEmpty()) {
            return List.of(FieldRules.check(Field.HEX_ID, typed)
                    .filter(problem -> problem.rule() == Rule.SPREADSHEET_NUMBER)
                    .or(() -> HexId.suggest(typed).map(guess -> problem(Rule.LOOK_ALIKE_LETTERS, guess)))
                    .orElseGet(() -> problem(typed.isEmpty() ? Rule.MISSING : Rule.NOT_A_HEX_ID)));
        }
        List<FieldProblem> problems = new ArrayList<>();
        for (Problem problem : beacon.problems()) {
            if (!problem.name().equals("position-not-default")) {
                problems.add(problem(Rule.BAD_CODING, problem.message(), problem.kind()));
            }
        }
        if (problems.isEmpty() && !HexId.parse(typed).equals(id)) {
            problems.add(problem(Rule.POSITION_IN_ID, id.get()));
        }
        if (problems.isEmpty()) {
            notForRescue(beacon).ifPresent(rule -> problems.add(problem(rule)));
        }
        return problems;
    }

    private static Optional<Rule> notForRescue(Beacon beacon) {
        Protocol protocol = beacon.protocol().orElse(null);
        if (protocol == Protocol.SHIP_SECURITY) {
            return Optional.of(Rule.SHIP_SECURITY);
        }
        if (protocol == Protocol.ORBITOGRAPHY) {
            return Optional.of(Rule.ORBITOGRAPHY);
        }
        return beacon.test() ? Optional.of(Rule.TEST_BEACON) : Optional.empty();
    }

    private static FieldProblem problem(Rule rule, Object... details) {
        return FieldProblem.of(Field.HEX_ID, rule, details);
    }
}
