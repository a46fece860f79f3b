package org.openibrd.registry;

import java.text.Collator;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.openibrd.text.Language;

/** The lists that forms offer and an administrator may change (D.002 4.9, 4.17, 4.18). Their fields take any text. */
public enum ChoiceList {
    RADIO_EQUIPMENT("radio-equipment", "Radio equipment", Field.RADIO_EQUIPMENT),
    RECOVERY_QUESTIONS("recovery-questions", "Recovery questions", Field.CHALLENGE_QUESTION),
    MAIL_COUNTRIES("mail-countries", "Mail countries", Field.MAIL_COUNTRY);

    private static final Map<String, Choice> COUNTRIES = Arrays.stream(Locale.getISOCountries())
            .map(region -> Choice.of(language -> Locale.of("", region).getDisplayCountry(Locale.of(language.code()))))
            .collect(Collectors.toUnmodifiableMap(Choice::english, Function.identity()));

    private final String code;
    private final String title;
    private final Field field;

    ChoiceList(String code, String title, Field field) {
        this.code = code;
        this.title = title;
        this.field = field;
    }

    public static Optional<ChoiceList> ofCode(String code) {
        return Arrays.stream(values()).filter(list -> list.code.equals(code)).findFirst();
    }

    /** A standard country in the reader's language, and any other as it is stored. */
    static String country(String stored, Language language) {
        Choice known = COUNTRIES.get(stored);
        return known == null ? stored : known.in(language);
    }

    /** The key of its object in the ledger. */
    public String code() {
        return code;
    }

    public String title() {
        return title;
    }

    public Field field() {
        return field;
    }

    /** What is offered until an administrator changes it. */
    List<Choice> standard() {
        return switch (this) {
            case RADIO_EQUIPMENT ->
                Stream.of("VHF", "HF", "MF", "SSB").map(Choice::parse).toList();
            case RECOVERY_QUESTIONS ->
                Stream.of("film", "teacher", "pet", "team", "school", "hero")
                        .map(subject -> Choice.of(language -> language.say("question." + subject)))
                        .toList();
            case MAIL_COUNTRIES -> sorted(List.copyOf(COUNTRIES.values()), Language.EN);
        };
    }

    /** Countries stand in the reader's alphabet, and the rest in the administrator's order. */
    List<Choice> sorted(List<Choice> choices, Language language) {
        if (this != MAIL_COUNTRIES) {
            return choices;
        }
        Collator alphabet = Collator.getInstance(Locale.of(language.code()));
        return choices.stream()
                .sorted(Comparator.comparing(choice -> choice.in(language), alphabet))
                .toList();
    }
}
