package org.openibrd.sit;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.openibrd.sit.SitText.Span;

/** A kind of field: a state machine that runs over the field's tokens from {@code start} to {@code end}. */
record SitFieldType(
        String id, String name, Role role, Reads reads, Map<String, List<Transition>> states, Set<String> stops) {
    static final String START = "start";
    static final String END = "end";

    /** What the value means to an alert. */
    enum Role {
        NONE,
        HEX_ID,
        BEACON_MESSAGE,
        DETECTED,
        LATITUDE,
        LONGITUDE,
        LAST_DETECTED,
        PROBABILITY,
        ERROR_KM,
        BCH_RESULT
    }

    /** How far the field reaches, and what its tokens are. */
    enum Reads {
        WORDS,
        WRAPPED_WORDS,
        LINES
    }

    record Token(Pattern pattern, String expected) {}

    record Transition(Token token, String next) {}

    /** What went wrong at a token; for a missing one, the span is empty. */
    record Fault(SitError.Kind kind, Span token, String expected) {}

    /** How a run ended: how many tokens it took, and whether the machine could stop there. */
    record Run(int taken, boolean complete, List<Fault> faults) {}

    boolean accepts(SitText text, List<Span> words) {
        if (reads == Reads.LINES) {
            return true;
        }
        String state = START;
        for (Span word : words) {
            Optional<Transition> step = step(state, text, word);
            if (step.isEmpty()) {
                return false;
            }
            state = step.get().next;
        }
        return stops.contains(state);
    }

    /** Runs until the end state. A wrong token is taken for a damaged right one, so that later faults are found too. */
    Run run(SitText text, List<Span> tokens, int end) {
        List<Fault> faults = new ArrayList<>();
        String state = START;
        int taken = 0;
        while (taken < tokens.size() && !from(state).isEmpty()) {
            Span token = tokens.get(taken++);
            Optional<Transition> step = step(state, text, token);
            if (step.isEmpty()) {
                faults.add(new Fault(SitError.Kind.BAD_TOKEN, token, expected(state)));
            }
            state = step.orElse(from(state).getFirst()).next;
        }
        if (!stops.contains(state)) {
            faults.add(new Fault(
                    SitError.Kind.MISSING_TOKEN, new Span(end, end), from(state).getFirst().token.expected));
        }
        return new Run(taken, state.equals(END), faults);
    }

    private Optional<Transition> step(String state, SitText text, Span token) {
        for (Transition transition : from(state)) {
            if (text.matcher(transition.token.pattern, token.start(), token.end())
                    .matches()) {
                return Optional.of(transition);
            }
        }
        return Optional.empty();
    }

    private List<Transition> from(String state) {
        return states.getOrDefault(state, List.of());
    }

    private String expected(String state) {
        return from(state).stream().map(transition -> transition.token.expected).collect(Collectors.joining(" or "));
    }
}
