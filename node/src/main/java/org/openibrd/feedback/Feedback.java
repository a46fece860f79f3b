package org.openibrd.feedback;

import java.time.Instant;
import java.util.Map;
import org.openibrd.text.Language;

/**
 * One filled-in survey.
 *
 * @param sender the name that they were signed in with
 * @param dealtWithBy an administrator's name, or "" while it waits
 */
public record Feedback(String key, Instant at, String sender, Map<String, String> answers, String dealtWithBy) {
    /** In English, or "". */
    public String answer(Question question) {
        String answer = answers.getOrDefault(question.id(), "");
        return question.choices(Language.EN).getOrDefault(answer, answer);
    }

    public boolean isWaiting() {
        return dealtWithBy.isEmpty();
    }
}
