package org.openibrd.registry;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.openibrd.text.EmailAddresses;
import org.openibrd.text.Fold;
import org.openibrd.text.RefusedException;

/** Whether two records name the same owner. Where the names differ, it goes by what else stayed. */
public enum OwnerMatch {
    SAME,
    /** Staff may say which. Unless they do, it counts as another owner, so that no credential survives. */
    UNCLEAR,
    OTHER;

    /** A number is written with or without its prefixes, so it is known by its end. */
    private static final int NUMBER_END = 8;

    /** What leads to an owner, apart from the name. */
    private enum Detail {
        PHONE(OwnerMatch::numberEnd, Field.PHONE1, Field.PHONE2, Field.PHONE3, Field.PHONE4),
        EMAIL(EmailAddresses::comparable, Field.EMAIL),
        ADDRESS(Fold::compact, Field.ADDRESS);

        @SuppressWarnings("ImmutableEnumChecker")
        private final UnaryOperator<String> comparable;

        @SuppressWarnings("ImmutableEnumChecker")
        private final List<Field> fields;

        Detail(UnaryOperator<String> comparable, Field... fields) {
            this.comparable = comparable;
            this.fields = List.of(fields);
        }

        boolean stayed(Map<Field, String> before, Map<Field, String> after) {
            return !Collections.disjoint(values(before), values(after));
        }

        boolean wasReplaced(Map<Field, String> before, Map<Field, String> after) {
            return !values(before).isEmpty() && !values(after).isEmpty() && !stayed(before, after);
        }

        private List<String> values(Map<Field, String> record) {
            return fields.stream()
                    .map(field -> comparable.apply(record.getOrDefault(field, "")))
                    .filter(value -> !value.isEmpty())
                    .toList();
        }
    }

    public static OwnerMatch of(Map<Field, String> before, Map<Field, String> after) {
        NameLikeness names = names(before, after);
        if (names == NameLikeness.EQUAL) {
            return SAME;
        }
        if (!sharesDetail(before, after)) {
            return names == NameLikeness.VARIANT ? UNCLEAR : OTHER;
        }
        // A spouse or a child who takes the beacon over shares the home phone or the address, and half the name.
        if (isContact(after.getOrDefault(Field.OWNER_NAME, ""), before) || replaced(before, after) > 1) {
            return UNCLEAR;
        }
        boolean email = Detail.EMAIL.stayed(before, after);
        boolean same = switch (names) {
            case EQUAL, VARIANT -> true;
            case SAME_FIRST_NAME -> email || Detail.PHONE.stayed(before, after);
            case SHARED_WORD -> email && !replacesDetail(before, after);
            case UNRELATED -> false;
        };
        return same ? SAME : UNCLEAR;
    }

    /** What staff answered in a form or a request: "same", "new", or "" for no answer. */
    public static OwnerMatch answered(String answer) {
        return switch (answer) {
            case "same" -> SAME;
            case "new" -> OTHER;
            case "" -> UNCLEAR;
            default -> throw RefusedException.invalid("The value of owner must be same or new.");
        };
    }

    /** True for the same name, or for a corrected one with the same first number. A relative may share that number. */
    public static boolean isSameContact(Section contact, Map<Field, String> stored, Map<Field, String> stated) {
        String name = stored.getOrDefault(contact.nameField(), "");
        NameLikeness names = NameLikeness.of(name, stated.getOrDefault(contact.nameField(), name));
        Field first = contact.fields().stream()
                .filter(field -> field.type() == FieldType.PHONE)
                .findFirst()
                .orElseThrow();
        String number = stored.getOrDefault(first, "");
        return names == NameLikeness.EQUAL
                || (names.isAtLeast(NameLikeness.SAME_FIRST_NAME)
                        && isSameNumber(number, stated.getOrDefault(first, number)));
    }

    public static boolean isSameNumber(String one, String other) {
        return numberEnd(one).equals(numberEnd(other));
    }

    static NameLikeness names(Map<Field, String> before, Map<Field, String> after) {
        return NameLikeness.of(before.getOrDefault(Field.OWNER_NAME, ""), after.getOrDefault(Field.OWNER_NAME, ""));
    }

    static boolean sharesDetail(Map<Field, String> before, Map<Field, String> after) {
        return Arrays.stream(Detail.values()).anyMatch(detail -> detail.stayed(before, after));
    }

    static boolean replacesDetail(Map<Field, String> before, Map<Field, String> after) {
        return replaced(before, after) > 0;
    }

    private static long replaced(Map<Field, String> before, Map<Field, String> after) {
        return Arrays.stream(Detail.values())
                .filter(detail -> detail.wasReplaced(before, after))
                .count();
    }

    static String numberEnd(String phone) {
        String digits = Fold.digits(phone);
        return digits.substring(Math.max(0, digits.length() - NUMBER_END));
    }

    private static boolean isContact(String name, Map<Field, String> record) {
        return Section.CONTACTS.stream()
                .map(contact -> record.getOrDefault(contact.nameField(), ""))
                .anyMatch(contact -> NameLikeness.of(name, contact) == NameLikeness.EQUAL);
    }
}
