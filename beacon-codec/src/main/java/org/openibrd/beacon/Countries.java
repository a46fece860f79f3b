package org.openibrd.beacon;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The ITU table of Maritime Identification Digits. */
public final class Countries {
    private static final List<Country> ALL =
            Table.load("mid.tsv", row -> new Country(Integer.parseInt(row[0]), row[1], row[2], row[3]));
    private static final @Nullable Country[] BY_MID = new Country[1024];

    static {
        ALL.forEach(country -> BY_MID[country.mid()] = country);
    }

    private Countries() {}

    /** Returns the holder of a country code, if it is allocated. */
    public static Optional<Country> byMid(int mid) {
        return mid >= 0 && mid < BY_MID.length ? Optional.ofNullable(BY_MID[mid]) : Optional.empty();
    }

    /** Returns every allocated code, in ascending order. */
    public static List<Country> all() {
        return ALL;
    }
}
