package org.openibrd.feedback;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.openibrd.auth.Actor;
import org.openibrd.auth.Permission;
import org.openibrd.ledger.Author;
import org.openibrd.ledger.Ledger;
import org.openibrd.ledger.Ref;
import org.openibrd.ledger.State;
import org.openibrd.ledger.Transaction;
import org.openibrd.text.Language;
import org.openibrd.text.RefusedException;

/** Anyone may leave feedback, and the administrators of every site read it. A key starts with the day it was sent. */
public final class FeedbackBox {
    public static final String TYPE = "feedback";

    /** Every site stores what strangers write here, so a day's worth is bounded, in all and from one address. */
    static final int A_DAY = 200;

    static final int A_DAY_FROM_ONE = 10;

    private static final String ANSWERS = "answers";
    private static final String SENDER = "sender";
    private static final String DEALT_WITH_BY = "dealtWithBy";

    private final Ledger ledger;

    public FeedbackBox(Ledger ledger) {
        this.ledger = ledger;
    }

    public static Map<Question, String> problems(Map<Question, String> answers, Language language) {
        Map<Question, String> problems = new EnumMap<>(Question.class);
        for (Question question : Question.values()) {
            question.problem(answers.getOrDefault(question, ""), language)
                    .ifPresent(problem -> problems.put(question, problem));
        }
        return problems;
    }

    public void send(Actor by, Map<Question, String> answers, Language language) {
        if (!problems(answers, language).isEmpty()) {
            throw RefusedException.invalid(language.say("feedback.problem"));
        }
        Map<String, String> stored = new HashMap<>();
        answers.forEach((question, answer) -> stored.put(question.id(), answer));
        stored.values().removeIf(String::isEmpty);
        ledger.update(transaction -> {
            String today = LocalDate.ofInstant(transaction.now(), ZoneOffset.UTC) + ".";
            if (!(by instanceof Actor.User) && isFull(transaction.startingWith(TYPE, List.of(today)), by.address())) {
                throw RefusedException.invalid(language.say("feedback.full"));
            }
            transaction.edit(
                    new Ref(TYPE, today + Long.toString(transaction.newId(), 36)),
                    by.author(),
                    "send",
                    Map.of(ANSWERS, stored, SENDER, Map.of("name", by.name(), "address", by.address())));
        });
    }

    /** The newest first. */
    public List<Feedback> all(Actor by) {
        by.require(Permission.MANAGE_FEEDBACK);
        return ledger.all(TYPE).stream()
                .map(state -> new Feedback(
                        state.key(),
                        Instant.ofEpochMilli(state.created()),
                        state.value(SENDER, "name"),
                        state.group(ANSWERS).values(),
                        state.value(DEALT_WITH_BY)))
                .sorted(Comparator.comparing(Feedback::at).reversed())
                .toList();
    }

    public void setDealtWith(Actor by, String key, boolean dealtWith) {
        by.require(Permission.MANAGE_FEEDBACK);
        ledger.update(transaction -> transaction.set(
                existing(transaction, key),
                by.author(),
                dealtWith ? "close" : "reopen",
                Map.of(DEALT_WITH_BY, dealtWith ? by.name() : "")));
    }

    /** At every site, and for good. */
    public void erase(Actor by, String key) {
        by.require(Permission.MANAGE_FEEDBACK);
        ledger.update(transaction -> transaction.erase(existing(transaction, key), by.author()));
    }

    /** Erases what was marked as dealt with between these times. Feedback that waits is kept, however old. */
    public void eraseDealtWith(Instant after, Instant before) {
        Predicate<State> due = state -> !state.value(DEALT_WITH_BY).isEmpty()
                && state.group(DEALT_WITH_BY).versions().stream()
                        .map(version -> Instant.ofEpochMilli(version.timestamp().time()))
                        .allMatch(at -> at.isAfter(after) && at.isBefore(before));
        List<Ref> old = ledger.all(TYPE).stream().filter(due).map(State::ref).toList();
        if (!old.isEmpty()) {
            // Each is read again, since someone may have just reopened it.
            ledger.update(transaction -> old.stream()
                    .filter(ref -> due.test(transaction.get(ref)))
                    .forEach(ref -> transaction.erase(ref, Author.SYSTEM)));
        }
    }

    private static boolean isFull(List<State> today, String address) {
        return today.stream().filter(State::exists).count() >= A_DAY
                || today.stream()
                                .filter(state -> state.value(SENDER, "address").equals(address))
                                .count()
                        >= A_DAY_FROM_ONE;
    }

    private static Ref existing(Transaction transaction, String key) {
        Ref ref = new Ref(TYPE, key);
        if (!transaction.get(ref).exists()) {
            throw RefusedException.notFound("There is no such feedback. It may have been erased.");
        }
        return ref;
    }
}
