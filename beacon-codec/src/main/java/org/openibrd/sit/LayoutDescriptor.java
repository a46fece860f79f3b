package org.openibrd.sit;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Reads and checks one layout of {@code messages.txt}. */
final class LayoutDescriptor {
    private final Deque<DescriptorLine> lines;
    private final Map<String, SitFieldType> fields;

    private LayoutDescriptor(List<DescriptorLine> lines, Map<String, SitFieldType> fields) {
        this.lines = new ArrayDeque<>(lines);
        this.fields = fields;
    }

    static List<Step> read(List<DescriptorLine> block, Map<String, SitFieldType> fields) {
        block.getFirst().has("layout NAME");
        return new LayoutDescriptor(block.subList(1, block.size()), fields).steps(Optional.empty(), Set.of());
    }

    private List<Step> steps(Optional<DescriptorLine> opener, Set<String> readOutside) {
        List<Step> steps = new ArrayList<>();
        Set<String> earlier = new HashSet<>(readOutside);
        while (!lines.isEmpty()) {
            DescriptorLine line = lines.pop();
            if (line.word(0).startsWith("/")) {
                row(line, steps, earlier);
            } else if (line.word(0).equals("repeat")) {
                if (line.has("repeat ID") && !earlier.contains(line.word(1))) {
                    line.fault("field " + line.word(1) + " must come before the repeat that it counts");
                }
                steps.add(new Step.Repeat(line.word(1), steps(Optional.of(line), earlier)));
            } else if (line.word(0).equals("end") && opener.isPresent()) {
                if (steps.isEmpty()) {
                    opener.get().fault("the repeat is empty");
                }
                return List.copyOf(steps);
            } else {
                line.fault("a line of a layout is /ID/ID, repeat ID, or the end of a repeat");
            }
        }
        opener.ifPresent(repeat -> repeat.fault("the repeat has no end"));
        return List.copyOf(steps);
    }

    private void row(DescriptorLine line, List<Step> steps, Set<String> earlier) {
        if (line.words().size() > 1 && !line.word(1).equals("as")) {
            line.fault("write this line as: /ID/ID as LABEL");
        }
        for (String id : line.word(0).substring(1).split("/", -1)) {
            SitFieldType type = fields.get(id);
            earlier.add(id);
            if (Descriptors.FRAME.contains(id)) {
                line.fault("field " + id + " is part of the frame, which layouts leave out");
            } else if (type == null) {
                line.fault("fields.txt has no field \"" + id + "\"");
            } else {
                steps.add(new Step.Slot(type, line.from(2)));
            }
        }
    }
}
