package org.openibrd.sit;

import java.util.List;

/**
 * One field of a message.
 *
 * @param id the MF number, such as {@code 14a}; a descriptor's label; {@code P3} for a paragraph of SIT 185; or
 *     {@link #UNNAMED}
 * @param name what the field is, for a person
 * @param value its text without outer spaces: in upper case with single spaces, or as written if it is free text
 * @param start the index of its first character in the text given to the parser, from 0
 * @param end the index after its last character
 * @param repetition which turn it belongs to of each repeat block around it, from 1, outermost first
 */
public record SitField(String id, String name, String value, int start, int end, List<Integer> repetition) {
    /** The ID of a field that no layout accounts for. */
    public static final String UNNAMED = "?";

    public SitField {
        repetition = List.copyOf(repetition);
    }
}
