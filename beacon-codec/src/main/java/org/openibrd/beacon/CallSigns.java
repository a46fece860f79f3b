package org.openibrd.beacon;

import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The international call sign series of Appendix 42 to the ITU Radio Regulations. */
public final class CallSigns {
    /**
     * A run of prefixes and its holder. Most territories use their state's series, so compare {@code adminIso2} with
     * {@link Country#adminIso2()}. Both codes are empty for the three series of international organisations.
     */
    public record Series(String first, String last, String name, String iso2, String adminIso2) {
        private boolean holds(String prefix) {
            return first.compareTo(prefix) <= 0 && prefix.compareTo(last) <= 0;
        }
    }

    private static final NavigableMap<String, Series> BY_FIRST = new TreeMap<>(
            Table.load("callsign-series.tsv", row -> new Series(row[0], row[1], row[2], row[3], row[4])).stream()
                    .collect(Collectors.toMap(Series::first, series -> series)));

    /** First characters that belong wholly to one state, so that a digit may follow them. */
    private static final String WHOLE = "2BFGIKMNRW";

    private static final Pattern SHAPE = Pattern.compile("[A-Z0-9]{2}.*");

    private CallSigns() {}

    /** Returns the series that a call sign belongs to. Spaces, dashes and letter case are ignored. */
    public static Optional<Series> holder(String callSign) {
        String sign = Typed.compact(callSign);
        if (!SHAPE.matcher(sign).matches()) {
            return Optional.empty();
        }
        String prefix = sign.substring(0, 2) + "A";
        if (WHOLE.indexOf(sign.charAt(0)) >= 0) {
            prefix = sign.charAt(0) + "AA";
        } else if (sign.startsWith("SS") || sign.startsWith("3D")) {
            // The only two series that are split between states at the third letter.
            return sign.matches("..[A-Z].*") ? find(sign.substring(0, 3)) : Optional.empty();
        }
        return find(prefix);
    }

    private static Optional<Series> find(String prefix) {
        return Optional.ofNullable(BY_FIRST.floorEntry(prefix))
                .map(Map.Entry::getValue)
                .filter(series -> series.holds(prefix));
    }
}
