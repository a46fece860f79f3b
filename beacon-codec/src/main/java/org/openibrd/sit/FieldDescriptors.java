package org.openibrd.sit;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.openibrd.sit.SitFieldType.Token;
import org.openibrd.sit.SitFieldType.Transition;

/** Reads and checks {@code tokens.txt} and {@code fields.txt}. */
final class FieldDescriptors {
    private static final Pattern SERIES = Pattern.compile("(.+)\\*([1-9]\\d{0,2})");

    private final Map<String, Token> tokens = new HashMap<>();

    FieldDescriptors(List<DescriptorLine> tokenLines) {
        for (DescriptorLine line : tokenLines) {
            try {
                if (line.has("NAME PATTERN DESCRIPTION")) {
                    tokens.put(line.word(0), new Token(SitText.pattern(line.word(1)), line.from(2)));
                }
            } catch (PatternSyntaxException e) {
                line.fault("the pattern is no regular expression: " + e.getDescription());
            }
        }
    }

    SitFieldType field(List<DescriptorLine> block) {
        DescriptorLine head = block.getFirst();
        int faultsBefore = head.faults().size();
        head.has("field ID NAME");
        SitFieldType.Role role = SitFieldType.Role.NONE;
        SitFieldType.Reads reads = SitFieldType.Reads.WORDS;
        Map<String, List<Transition>> states = new TreeMap<>();
        Set<String> stops = new HashSet<>(Set.of(SitFieldType.END));
        for (DescriptorLine line : block.subList(1, block.size())) {
            switch (line.word(0)) {
                case "role" -> role = line.choice(1, SitFieldType.Role.values()).orElse(role);
                case "reads" ->
                    reads = line.choice(1, SitFieldType.Reads.values()).orElse(reads);
                case "is" -> straightLine(line, states);
                case "from" -> {
                    if (line.word(2).equals("-")) {
                        stops.add(line.word(1));
                    } else if (line.has("from STATE TOKEN NEXT")) {
                        transition(line, line.word(1), line.word(2), line.word(3), states);
                    }
                }
                default -> line.fault("a line of a field starts with role, reads, is or from");
            }
        }
        if (head.faults().size() == faultsBefore) {
            checkStates(head, states, stops);
        }
        return new SitFieldType(head.word(1), head.from(2), role, reads, Map.copyOf(states), Set.copyOf(stops));
    }

    private void straightLine(DescriptorLine line, Map<String, List<Transition>> states) {
        List<String> names = new ArrayList<>();
        for (String word : line.words().subList(1, line.words().size())) {
            Matcher series = SERIES.matcher(word);
            names.addAll(
                    series.matches()
                            ? Collections.nCopies(Integer.parseInt(series.group(2)), series.group(1))
                            : List.of(word));
        }
        String state = SitFieldType.START;
        for (int i = 0; i < names.size(); i++) {
            String next = i + 1 == names.size() ? SitFieldType.END : line.number() + " " + i;
            transition(line, state, names.get(i), next, states);
            state = next;
        }
    }

    private void transition(
            DescriptorLine line, String state, String name, String next, Map<String, List<Transition>> states) {
        Token token = tokens.get(name);
        if (token == null) {
            line.fault("tokens.txt has no token " + name);
        } else if (state.equals(SitFieldType.END)) {
            line.fault("no transition may leave the state end");
        } else {
            states.computeIfAbsent(state, key -> new ArrayList<>()).add(new Transition(token, next));
        }
    }

    private static void checkStates(DescriptorLine head, Map<String, List<Transition>> states, Set<String> stops) {
        Set<String> reached = reachable(SitFieldType.START, states);
        Set<String> all = new TreeSet<>(reached);
        all.addAll(states.keySet());
        for (String state : all) {
            if (!reached.contains(state)) {
                head.fault("nothing leads to the state " + state);
            } else if (Collections.disjoint(reachable(state, states), stops)) {
                head.fault("nothing leads from the state " + state + " to end");
            }
        }
    }

    private static Set<String> reachable(String from, Map<String, List<Transition>> states) {
        Set<String> reached = new HashSet<>();
        Deque<String> open = new ArrayDeque<>(List.of(from));
        while (!open.isEmpty()) {
            String state = open.pop();
            if (reached.add(state)) {
                states.getOrDefault(state, List.of()).forEach(transition -> open.push(transition.next()));
            }
        }
        return reached;
    }
}
