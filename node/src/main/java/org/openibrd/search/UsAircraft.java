package org.openibrd.search;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.openibrd.registry.Field;
import org.openibrd.text.Fold;

/**
 * The United States number their tail numbers in order, to give each its 24-bit address: N1 is A00001, then come N1A, N1AA
 * to N1ZZ, N10, N10A, and so on to N99999. So each follows from the other.
 */
public final class UsAircraft {
    private static final Pattern TAIL = Pattern.compile("N(?=.{1,5}$)([1-9]\\d*)([A-HJ-NP-Z]{0,2})");
    private static final String LETTERS = "ABCDEFGHJKLMNPQRSTUVWXYZ";
    private static final int FIRST = 0xA00001;
    private static final int PLACES = 5;

    /** The identity that follows from another, and a sentence that says so. */
    public record Counterpart(Field field, String value, String reason) {}

    private UsAircraft() {}

    /** Present for a US tail number, and for a 24-bit address that belongs to one. */
    public static Optional<Counterpart> counterpart(Field field, String value) {
        String given = Fold.compact(value).toUpperCase(Locale.ROOT);
        return switch (field) {
            case REGISTRATION_NUMBER ->
                address(given)
                        .map(address -> new Counterpart(
                                Field.ADDRESS24,
                                address,
                                "Its 24-bit address, " + address + ", belongs to the US tail number " + given + "."));
            case ADDRESS24 ->
                tailNumber(given)
                        .map(tail -> new Counterpart(
                                Field.REGISTRATION_NUMBER,
                                tail,
                                "Its US tail number, " + tail + ", belongs to the 24-bit address " + given + "."));
            default -> Optional.empty();
        };
    }

    static Optional<String> address(String tailNumber) {
        Matcher tail = TAIL.matcher(tailNumber);
        if (!tail.matches()) {
            return Optional.empty();
        }
        String digits = tail.group(1);
        String letters = tail.group(2);
        int address = FIRST + (digits.charAt(0) - '1') * block(1);
        for (int used = 1; used < digits.length(); used++) {
            address += endings(used) + (digits.charAt(used) - '0') * block(used + 1);
        }
        for (int i = 0; i < letters.length(); i++) {
            address += 1 + LETTERS.indexOf(letters.charAt(i)) * (i == 0 ? perLetter(digits.length()) : 1);
        }
        return Optional.of("%06X".formatted(address));
    }

    static Optional<String> tailNumber(String address) {
        int rest = address.matches("[0-9A-F]{6}") ? Integer.parseInt(address, 16) - FIRST : -1;
        if (rest < 0 || rest >= 9 * block(1)) {
            return Optional.empty();
        }
        StringBuilder tail = new StringBuilder("N").append(1 + rest / block(1));
        rest %= block(1);
        int used = 1;
        while (rest >= endings(used)) {
            rest -= endings(used);
            used++;
            tail.append(rest / block(used));
            rest %= block(used);
        }
        if (rest > 0) {
            tail.append(LETTERS.charAt((rest - 1) / perLetter(used)));
            rest = (rest - 1) % perLetter(used);
        }
        if (rest > 0) {
            tail.append(LETTERS.charAt(rest - 1));
        }
        return Optional.of(tail.toString());
    }

    /** How many tail numbers start with the same digits, of which there are so many. */
    private static int block(int digits) {
        return digits == PLACES ? 1 : endings(digits) + 10 * block(digits + 1);
    }

    /** How many of those have no further digit. */
    private static int endings(int digits) {
        return digits == PLACES ? 1 : 1 + LETTERS.length() * perLetter(digits);
    }

    /** How many of those have the same first letter. */
    private static int perLetter(int digits) {
        return digits == PLACES - 1 ? 1 : 1 + LETTERS.length();
    }
}
