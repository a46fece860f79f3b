package org.openibrd.registry;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.openibrd.beacon.Beacon;
import org.openibrd.beacon.HexId;
import org.openibrd.beacon.Problem;
import org.openibrd.beacon.Protocol;
import org.openibrd.registry.Fault.Rule;

/** Whether a hex ID may be registered (D.001 7.1, with today's coding rules). */
public final class IdRules {
    private IdRules() {}

    /** The errors in what was typed as a hex ID, given its decoding. */
    public static List<Fault> check(String typed, Beacon beacon) {
        Optional<HexId> id = beacon.hexId();
        if (id.isEmpty()) {
            return List.of(FieldRules.check(Field.HEX_ID, typed)
                    .filter(fault -> fault.rule() == Rule.SPREADSHEET_NUMBER)
                    .or(() -> HexId.suggest(typed).map(guess -> fault(Rule.LOOK_ALIKE_LETTERS, guess)))
                    .orElseGet(() -> fault(typed.isEmpty() ? Rule.MISSING : Rule.NOT_A_HEX_ID)));
        }
        List<Fault> faults = new ArrayList<>();
        for (Problem problem : beacon.problems()) {
            if (!problem.name().equals("position-not-default")) {
                faults.add(fault(Rule.BAD_CODING, problem.message(), problem.kind()));
            }
        }
        if (faults.isEmpty() && !HexId.parse(typed).equals(id)) {
            faults.add(fault(Rule.POSITION_IN_ID, id.get()));
        }
        if (faults.isEmpty()) {
            notForRescue(beacon).ifPresent(rule -> faults.add(fault(rule)));
        }
        return faults;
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

    private static Fault fault(Rule rule, Object... details) {
        return Fault.of(Field.HEX_ID, rule, details);
    }
}
