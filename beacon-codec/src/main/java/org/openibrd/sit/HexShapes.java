package org.openibrd.sit;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.openibrd.beacon.BchCheck;
import org.openibrd.beacon.Beacon;
import org.openibrd.beacon.Countries;
import org.openibrd.sit.SitText.Span;

/** Recognises hex IDs and beacon messages in text that no layout explains. Every beacon that it gives has an ID. */
final class HexShapes {
    /** An ID as it is printed: whole, as 12 and 11 digits, as 6, 6, 6 and 5, or in three groups of five. */
    static final String PRINTED_ID =
            "#{12} ?#{11}|#{6} ++#{6} ++#{6} ++#{5}|#{15}|#{5} ++#{5} ++#{5}".replace("#", "[0-9A-F]");

    /** The digits of a first-generation message that hold the ID and its check bits. */
    private static final int PROTECTED = 22;

    /** Some senders leave no space after the label, whose D is a hex digit. */
    private static final String OPENING = "(?:(?<![0-9A-F])|(?<=ID|HEX..?D))";

    private static final Pattern WHOLE =
            SitText.pattern(OPENING + "(?:[0-9A-F]{51}|[0-9A-F]{36}|[0-9A-F]{30}|" + PRINTED_ID + ")(?![0-9A-F])");
    private static final Pattern RUN = SitText.pattern("(?<![0-9A-F])[0-9A-F]{" + PROTECTED + ",44}+(?![0-9A-F])");

    private HexShapes() {}

    /** Finds whole IDs and messages, and then messages that were cut short or have run into a neighbour. */
    static Stream<Beacon> in(SitText text, List<Span> places) {
        Stream<Beacon> whole = matches(WHOLE, text, places).map(Beacon::decode).filter(HexShapes::plausible);
        return Stream.concat(whole, matches(RUN, text, places).flatMap(run -> within(run).stream()));
    }

    /** As {@link #in}, but a number without letters is taken for what it usually is in prose: no ID. */
    static Stream<Beacon> inFreeText(SitText text, List<Span> places) {
        return in(text, places).filter(beacon -> beacon.input().chars().anyMatch(Character::isLetter));
    }

    /** Only check bits that match without correction can show where a message starts. */
    private static Optional<Beacon> within(String run) {
        return IntStream.rangeClosed(0, run.length() - PROTECTED)
                .mapToObj(start -> Beacon.decode(run.substring(start, start + PROTECTED)))
                .filter(beacon -> beacon.valid() && beacon.bch().getFirst().outcome() == BchCheck.Outcome.OK)
                .findFirst();
    }

    private static boolean plausible(Beacon beacon) {
        return beacon.hexId().isPresent()
                && Countries.byMid(beacon.country().orElse(0)).isPresent();
    }

    private static Stream<String> matches(Pattern shape, SitText text, List<Span> places) {
        return places.stream()
                .flatMap(place -> text.all(shape, place.start(), place.end()).stream())
                .map(text::coded);
    }
}
