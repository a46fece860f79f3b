package org.openibrd.registry;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.openibrd.ledger.State;
import org.openibrd.text.Fold;
import org.openibrd.text.Language;
import org.openibrd.text.Tokens;

/**
 * What an emergency contact said when the owner asked. It is stored in groups that are named after a digest of the
 * contact's name and numbers. So a changed number is unconfirmed again, even if a 1.0.0 site changed it, and an answer
 * follows a contact who moves up the list.
 */
public record ContactAnswer(Section contact, Status status, Instant at) implements Described {
    public static final String AT = "at";
    public static final String ANSWER = "answer";

    static final String GROUPS = "contact-";

    public enum Status {
        /** No answer yet. */
        ASKED,
        CONFIRMED,
        DECLINED;

        /** Only what a contact can say. */
        public static Optional<Status> ofAnswer(String code) {
            return Arrays.stream(values())
                    .filter(one -> one != ASKED && one.code().equals(code))
                    .findFirst();
        }

        public String code() {
            return name().toLowerCase(Locale.ROOT);
        }

        /** Of a badge. */
        public String tone() {
            return switch (this) {
                case ASKED -> "info";
                case CONFIRMED -> "success";
                case DECLINED -> "danger";
            };
        }
    }

    /** The request and the answer are two groups, so that a new request at one site cannot undo an answer at another. */
    public static String requestGroup(Section contact, Map<Field, String> fields) {
        return GROUPS + "request." + digest(contact, fields);
    }

    public static String answerGroup(Section contact, Map<Field, String> fields) {
        return GROUPS + "answer." + digest(contact, fields);
    }

    /** For those of the present contacts who have been asked. */
    static List<ContactAnswer> read(State state, Map<Field, String> fields) {
        if (!state.hasGroupStartingWith(GROUPS)) {
            return List.of();
        }
        List<ContactAnswer> answers = new ArrayList<>();
        for (Section contact : Section.CONTACTS) {
            String answer = answerGroup(contact, fields);
            Status.ofAnswer(state.value(answer, ANSWER))
                    .flatMap(status -> dated(contact, status, state.value(answer, AT)))
                    .or(() -> dated(contact, Status.ASKED, state.value(requestGroup(contact, fields), AT)))
                    .ifPresent(answers::add);
        }
        return List.copyOf(answers);
    }

    /** Such as "Confirmed on 2027-03-01". */
    public String sentence(Language language) {
        return language.say("contact." + status.code(), LocalDate.ofInstant(at, ZoneOffset.UTC));
    }

    @Override
    public SectionText describe(Language language) {
        return new SectionText(
                language.say("contact.title"),
                List.of(new SectionText.Line(contact.label(language), sentence(language))));
    }

    private static Optional<ContactAnswer> dated(Section contact, Status status, String at) {
        try {
            return Optional.of(new ContactAnswer(contact, status, Instant.parse(at)));
        } catch (DateTimeException noneOrMalformed) {
            return Optional.empty();
        }
    }

    private static String digest(Section contact, Map<Field, String> fields) {
        String numbers = contact.fields().stream()
                .filter(field -> field.type() == FieldType.PHONE && fields.containsKey(field))
                .map(field -> Fold.digits(fields.getOrDefault(field, "")))
                .sorted()
                .collect(Collectors.joining(" "));
        return Tokens.sha256(Fold.compact(fields.getOrDefault(contact.nameField(), "")) + "\n" + numbers)
                .substring(0, 16);
    }
}
