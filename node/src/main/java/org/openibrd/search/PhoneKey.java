package org.openibrd.search;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Phone numbers as they are indexed: each between spaces, with its digits in groups of three from the end, as in {@code
 * " 44.207.946.000 "}. The groups are the index's words. Any five digits in a row hold a whole group.
 */
final class PhoneKey {
    private static final int GROUP = 3;

    private PhoneKey() {}

    static String of(List<String> numbers) {
        StringBuilder key = new StringBuilder(" ");
        for (String number : numbers) {
            String digits = Folding.phone(number);
            for (int i = 0; i < digits.length(); i++) {
                if (i > 0 && (digits.length() - i) % GROUP == 0) {
                    key.append(NameKey.BREAK);
                }
                key.append(digits.charAt(i));
            }
            key.append(' ');
        }
        return key.toString();
    }

    /** For the keys that hold these digits. A space after them stands for the end of a number. */
    static WordQuery containing(String part) {
        String digits = part.strip();
        return WordQuery.any(IntStream.range(0, part.endsWith(" ") ? 1 : GROUP)
                .mapToObj(spare -> groupsBefore(digits, digits.length() - spare))
                .toList());
    }

    private static WordQuery groupsBefore(String digits, int end) {
        List<WordQuery> groups = new ArrayList<>();
        for (int start = end - GROUP; start >= 0; start -= GROUP) {
            groups.add(new WordQuery.Word(digits.substring(start, start + GROUP)));
        }
        return WordQuery.all(groups);
    }
}
