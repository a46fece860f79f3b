package org.openibrd.registry;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.openibrd.auth.Actor;
import org.openibrd.auth.Permission;
import org.openibrd.ledger.Ledger;
import org.openibrd.ledger.Ref;
import org.openibrd.text.Language;
import org.openibrd.text.PlainText;
import org.openibrd.text.RefusedException;

/**
 * The entries of each {@link ChoiceList}, the same at every site. A registration holds an entry's text and no reference to
 * it, so changing a list changes no registration.
 */
public final class ChoiceLists {
    public static final String TYPE = "choice-list";

    private static final String ENTRIES = "entries";
    private static final int MOST_ENTRIES = 300;
    private static final int LONGEST_LABEL = 80;

    private final Ledger ledger;

    public ChoiceLists(Ledger ledger) {
        this.ledger = ledger;
    }

    public List<Choice> entries(ChoiceList list) {
        String stored = stored(list);
        return stored.isEmpty()
                ? list.standard()
                : stored.lines().map(Choice::parse).toList();
    }

    public boolean isStandard(ChoiceList list) {
        return stored(list).isEmpty();
    }

    /** As {@link #set} takes it: an entry on each line. */
    public String text(ChoiceList list) {
        return text(entries(list));
    }

    /** Values with their labels, or none if the field has no list. The value is the English, which rescuers read. */
    public Map<String, String> options(Field field, Language language) {
        Map<String, String> options = new LinkedHashMap<>();
        for (ChoiceList list : ChoiceList.values()) {
            if (list.field() == field) {
                list.sorted(entries(list), language)
                        .forEach(choice -> options.put(choice.english(), choice.in(language)));
            }
        }
        return options;
    }

    /** A question is stored in the language in which its owner chose it. */
    public List<String> questions(Language language) {
        return List.copyOf(options(Field.CHALLENGE_QUESTION, language).values());
    }

    public void set(Actor by, ChoiceList list, String typed) {
        by.require(Permission.ADMINISTER_RECORDS);
        String text = text(checked(list, typed));
        store(by, list, text.equals(text(list.standard())) ? "" : text);
    }

    public void restoreStandard(Actor by, ChoiceList list) {
        by.require(Permission.ADMINISTER_RECORDS);
        store(by, list, "");
    }

    private void store(Actor by, ChoiceList list, String text) {
        if (!text.equals(stored(list))) {
            String action = text.isEmpty() ? "restore standard list" : "set";
            ledger.update(transaction -> transaction.set(ref(list), by.author(), action, Map.of(ENTRIES, text)));
        }
    }

    private String stored(ChoiceList list) {
        return ledger.get(ref(list)).value(ENTRIES);
    }

    private static List<Choice> checked(ChoiceList list, String typed) {
        List<Choice> choices = new ArrayList<>();
        Set<String> seen = new HashSet<>();
        List<String> lines = typed.lines().toList();
        for (int i = 0; i < lines.size(); i++) {
            if (lines.get(i).isBlank()) {
                continue;
            }
            Choice choice = Choice.parse(lines.get(i));
            String fault = seen.add(choice.english().toLowerCase(Locale.ROOT))
                    ? fault(list, choice)
                    : "repeats an earlier entry";
            if (!fault.isEmpty()) {
                throw RefusedException.invalid("Line " + (i + 1) + " " + fault + ". Nothing was saved.");
            }
            choices.add(choice);
        }
        if (choices.isEmpty() || choices.size() > MOST_ENTRIES) {
            throw RefusedException.invalid("A list has from 1 to " + MOST_ENTRIES + " entries. Nothing was saved.");
        }
        return choices;
    }

    /** Empty if an owner who chooses this entry can save it. */
    private static String fault(ChoiceList list, Choice choice) {
        int limit = list.field().limit();
        int labelLimit = list == ChoiceList.RECOVERY_QUESTIONS ? limit : LONGEST_LABEL;
        if (choice.words().size() > Choice.ORDER.size()) {
            return "has more than four parts: English | French | Russian | Spanish";
        }
        if (choice.english().isEmpty()) {
            return "must start with the English";
        }
        if (!choice.words().stream().allMatch(PlainText::isLine)) {
            return "holds a tab or another control character";
        }
        if (choice.english().length() > limit) {
            return "is longer in English than the field’s " + limit + " characters";
        }
        if (choice.words().stream().anyMatch(word -> word.length() > labelLimit)) {
            return "has a translation of more than " + labelLimit + " characters";
        }
        return list == ChoiceList.RADIO_EQUIPMENT && choice.english().contains(",")
                ? "holds a comma, which separates the entries in a registration"
                : "";
    }

    private static String text(List<Choice> choices) {
        return choices.stream().map(Choice::line).collect(Collectors.joining("\n"));
    }

    private static Ref ref(ChoiceList list) {
        return new Ref(TYPE, list.code());
    }
}
