package org.openibrd.registry;

import java.text.Normalizer;
import java.util.LinkedHashMap;
import java.util.Map;
import org.openibrd.text.Phrase;
import org.openibrd.text.PlainText;

/** Reads typed values by name, and gathers their errors, so that one answer names them all. */
public final class Input {
    private final Map<String, String> typed;
    private final Map<String, Phrase> problems = new LinkedHashMap<>();

    public Input(Map<String, String> typed) {
        this.typed = typed;
    }

    /** The tidied value, or "". */
    public String line(String name, int limit) {
        String value = lines(name, limit);
        if (!PlainText.isLine(value)) {
            refuse(name, Phrase.of("input.control-character"));
        }
        return value;
    }

    public String lines(String name, int limit) {
        String value = Normalizer.normalize(typed.getOrDefault(name, ""), Normalizer.Form.NFC)
                .replace('\u00A0', ' ')
                .replace("\r\n", "\n")
                .strip();
        if (!PlainText.isLines(value)) {
            refuse(name, Phrase.of("input.control-character"));
        } else if (value.codePointCount(0, value.length()) > limit) {
            refuse(name, Phrase.of("input.too-long", limit));
        }
        return value;
    }

    /** Only a value's first error is kept. */
    public void refuse(String name, Phrase why) {
        problems.putIfAbsent(name, why);
    }

    public void orThrow() {
        if (!problems.isEmpty()) {
            throw new InputException(problems);
        }
    }
}
