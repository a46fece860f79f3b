package org.openibrd.sit;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One form of SIT 185: its numbered paragraphs after the title, in order. */
record ParagraphForm(String name, List<Paragraph> paragraphs) {
    /** A paragraph. Where senders label it in several ways, it is listed once for each. */
    record Paragraph(int number, boolean required, String label, Pattern heading) {
        static Paragraph of(int number, boolean required, String label) {
            String words = Stream.of(label.split(" ")).map(Pattern::quote).collect(Collectors.joining("\\s*+"));
            return new Paragraph(
                    number,
                    required,
                    label,
                    SitText.pattern("(?<![\\w.])" + number + "\\.? *+" + words + "\\.? *+[:-]?"));
        }
    }
}
