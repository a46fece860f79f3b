package org.openibrd.feedback;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.openibrd.text.EmailAddresses;
import org.openibrd.text.Language;
import org.openibrd.text.PlainText;

/** What the survey asks. The names are stored and sent to other sites, so they never change. */
public enum Question {
    USER_TYPE("userType", true, "owner provider sar inspector admin operator"),
    ACTIVITY("activity", true, "viewing modifying creating querying other"),
    CATEGORY("category", true, "content question webmaster other"),
    COMMENT("comment", true, 4000),
    NAME("name", false, 100),
    EMAIL("email", false, 100),
    PHONE("phone", false, 100),
    ADDRESS("address", false, 300);

    private final String id;
    private final boolean required;
    private final String choices;
    private final int limit;

    Question(String id, boolean required, String choices) {
        this(id, required, choices, choices.length());
    }

    Question(String id, boolean required, int limit) {
        this(id, required, "", limit);
    }

    Question(String id, boolean required, String choices, int limit) {
        this.id = id;
        this.required = required;
        this.choices = choices;
        this.limit = limit;
    }

    public String id() {
        return id;
    }

    public boolean isRequired() {
        return required;
    }

    public String label(Language language) {
        return language.say("feedback." + id);
    }

    /** The allowed answers with their words, or none if the answer is free. */
    public Map<String, String> choices(Language language) {
        Map<String, String> words = new LinkedHashMap<>();
        if (!choices.isEmpty()) {
            Arrays.stream(choices.split(" "))
                    .forEach(code -> words.put(code, language.say("feedback." + id + "." + code)));
        }
        return words;
    }

    /** What is wrong with an answer, if anything is. */
    public Optional<String> problem(String answer, Language language) {
        if (answer.isEmpty()
                ? required
                : !choices.isEmpty() && !choices(language).containsKey(answer)) {
            return Optional.of(language.say("feedback.problem.missing"));
        }
        if (answer.length() > limit) {
            return Optional.of(language.say("feedback.problem.long", limit));
        }
        if (!PlainText.isLines(answer)) {
            return Optional.of(language.say("feedback.problem.control"));
        }
        return this == EMAIL && !answer.isEmpty() && !EmailAddresses.isWellFormed(answer)
                ? Optional.of(language.say("feedback.problem.email"))
                : Optional.empty();
    }
}
