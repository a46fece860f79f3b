package org.openibrd.sit;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One line of a descriptor file that is neither blank nor a comment. Its faults go to a list shared by all lines. */
record DescriptorLine(String file, int number, List<String> words, List<String> faults) {
    static List<DescriptorLine> of(String file, String content, List<String> faults) {
        List<String> lines = content.lines().map(String::strip).toList();
        return IntStream.range(0, lines.size())
                .filter(i -> !lines.get(i).isEmpty() && !lines.get(i).startsWith("#"))
                .mapToObj(i ->
                        new DescriptorLine(file, i + 1, List.of(lines.get(i).split("\\h+")), faults))
                .toList();
    }

    /** Groups lines under those that start with one of the given words. */
    static List<List<DescriptorLine>> blocks(List<DescriptorLine> lines, String... openers) {
        List<List<DescriptorLine>> blocks = new ArrayList<>();
        for (DescriptorLine line : lines) {
            if (List.of(openers).contains(line.word(0))) {
                blocks.add(new ArrayList<>());
            }
            if (blocks.isEmpty()) {
                line.fault("an entry must start with " + String.join(" or ", openers));
            } else {
                blocks.getLast().add(line);
            }
        }
        return blocks;
    }

    /** Returns how descriptors spell a constant: {@code HEX_ID} is {@code hex-id}. */
    static String keyword(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    String word(int index) {
        return index < words.size() ? words.get(index) : "";
    }

    String from(int index) {
        return String.join(" ", words.subList(Math.min(index, words.size()), words.size()));
    }

    <E extends Enum<E>> Optional<E> choice(int index, E[] choices) {
        Optional<E> chosen = Stream.of(choices)
                .filter(choice -> keyword(choice).equals(word(index)))
                .findFirst();
        if (chosen.isEmpty()) {
            fault("\"" + word(index) + "\" is not one of "
                    + Stream.of(choices).map(DescriptorLine::keyword).toList());
        }
        return chosen;
    }

    /** Reports a line with fewer words than {@code usage} shows. */
    boolean has(String usage) {
        boolean enough = words.size() >= usage.split(" ", -1).length;
        if (!enough) {
            fault("write this line as: " + usage);
        }
        return enough;
    }

    void fault(String what) {
        faults.add(file + " line " + number + ": " + what);
    }
}
