package org.openibrd.sit;

import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.openibrd.sit.SitText.Span;

/** The set phrases of an alert in words, SIT 185 or national: its warnings, its uncertainties and its contact. */
final class AlertWording {
    static final double KM_IN_A_MILE = 1.852;

    private static final Pattern IMAGE = Pattern.compile(
            "LIKELY IMAGE POSITION ?:? ?THE ([AB]) POSITION|THE ([AB]) POSITION IS LIKELY TO BE AN IMAGE");
    private static final Map<AlertWarning, Pattern> PHRASES = Map.ofEntries(
            entry(AlertWarning.SHIP_SECURITY, "SHIP SECURITY (?:ALERT|COSPAS)"),
            entry(AlertWarning.CANCELLED, "USER CANCELLATION|CANCELLATION CONFIRMED"),
            entry(AlertWarning.UNRELIABLE, "UNRELIABLE BEACON|BEACON (?:CODING|MESSAGE) IS NOT RELIABLE"),
            Map.entry(AlertWarning.IMAGE, IMAGE),
            entry(AlertWarning.CONFLICT, "POSITION CONFLICT|POSITION DIFFERENCES OF MORE"),
            entry(AlertWarning.SUSPECT, "(?:POSITION DATA|RELIABILITY OF (?:DOPPLER|DOA)[A-Z ]{0,16})[ :-]*SUSPECT"),
            entry(AlertWarning.INACCURATE, "POSITION ERROR MAY EXCEED|ESTIMATED ERROR (?:OVER|>)"),
            entry(AlertWarning.REESTABLISHED, "POSITION (?:WAS )?RE-? ?ESTABLISHED"),
            entry(AlertWarning.UNCORROBORATED, "UNCORROBORATED"),
            entry(AlertWarning.DISTRESS_TRACKING, "DISTRESS TRACKING (?:ELT|COSPAS)"),
            entry(AlertWarning.CLOSED, "(?<!SPECIAL )STATUS ?: ?CLOSED"),
            entry(AlertWarning.NOT_DETECTED, "(?<!SPECIAL )STATUS ?: ?OPEN|MISSED DETECTION ALERT"),
            entry(AlertWarning.NON_OPERATIONAL, "BEACON ?\\(NOT OPERATIONAL"),
            entry(AlertWarning.TEST, "(?:PROGRAM|CAUTION) ?: ?BEACON TEST"));
    private static final Pattern TEST_CODED =
            SitText.pattern("(?:BEACON TYPE|USER CLASS)[\\s:-]*+.{0,60}\\bTEST\\b(?! MODE)");

    private static final Pattern ACCURATE = Pattern.compile("DOPPLER POSITION DATA IS ACCURATE WITHIN (\\d{1,3}) ?KM");
    private static final Pattern RESOLUTION =
            Pattern.compile("POSITION (?:RESOLUTION|UNCERTAINTY)[ :]*(?:PLUS.MINUS |\\+/- ?)?"
                    + "(\\d{1,4}(?:\\.\\d{1,3})?) ?(DEG|MIN|SEC|MET|KM)");

    private static final Pattern REGISTRY = SitText.pattern("REGISTRATION(?: ++INFORMATION)? ++AT ++(\\S.*)");
    private static final Pattern CONTACT_LINE = SitText.pattern("\\s*+(AFTN|PHONE|FAX|E-?MAIL|WEB|TELEX) *+: *+(.*)");

    private final SitText text;
    private final List<Span> parts;

    /** All on one line, since a phrase may wrap anywhere. */
    private final String words;

    /** The parts leave out what an owner wrote, which could pass for a warning. */
    AlertWording(SitText text, List<Span> parts) {
        this.text = text;
        this.parts = parts;
        this.words = parts.stream().map(text::coded).collect(Collectors.joining(" "));
    }

    Set<AlertWarning> warnings() {
        Set<AlertWarning> warnings = EnumSet.noneOf(AlertWarning.class);
        PHRASES.forEach((warning, phrase) -> {
            if (phrase.matcher(words).find()) {
                warnings.add(warning);
            }
        });
        if (parts.stream().anyMatch(part -> matcher(TEST_CODED, part).find())) {
            warnings.add(AlertWarning.TEST);
        }
        return warnings;
    }

    /** Adds to each position what is said of it elsewhere in the alert. */
    List<AlertPosition> qualify(List<AlertPosition> positions) {
        Matcher image = IMAGE.matcher(words);
        Optional<String> side =
                image.find() ? Optional.of(image.group(1) == null ? image.group(2) : image.group(1)) : Optional.empty();
        Matcher accurate = ACCURATE.matcher(words);
        double dopplerKm = accurate.find() ? Double.parseDouble(accurate.group(1)) : 0;
        double encodedKm = resolutionKm();
        return positions.stream()
                .map(place -> switch (place.source()) {
                    case GNSS -> place.withUncertainty(encodedKm);
                    case DOPPLER ->
                        (side.filter(place.label()::endsWith).isPresent() ? place.asImage() : place)
                                .withUncertainty(dopplerKm);
                    default -> place;
                })
                .toList();
    }

    Optional<RegistryContact> contact() {
        for (Span part : parts) {
            Matcher registry = matcher(REGISTRY, part);
            if (registry.find()) {
                return Optional.of(contact(registry.group(1).strip(), new Span(registry.end(), part.end())));
            }
        }
        return Optional.empty();
    }

    private RegistryContact contact(String name, Span below) {
        Map<String, String> lines = new HashMap<>();
        Matcher line = matcher(CONTACT_LINE, below);
        while (line.lookingAt()) {
            String label = text.coded(new Span(line.start(1), line.end(1))).replace("-", "");
            lines.putIfAbsent(label, line.group(2).strip());
            line.region(line.end(), below.end());
        }
        return new RegistryContact(
                name,
                lines.getOrDefault("PHONE", ""),
                lines.getOrDefault("FAX", ""),
                lines.getOrDefault("EMAIL", "").replaceAll("(?i) ?\\(AT\\) ?", "@"),
                lines.getOrDefault("WEB", ""),
                lines.getOrDefault("AFTN", ""));
    }

    /** A minute of latitude is one nautical mile, and a minute of longitude is never more. */
    private double resolutionKm() {
        Matcher amount = RESOLUTION.matcher(words);
        if (!amount.find()) {
            return 0;
        }
        double unit = switch (amount.group(2)) {
            case "DEG" -> KM_IN_A_MILE * 60;
            case "MIN" -> KM_IN_A_MILE;
            case "SEC" -> KM_IN_A_MILE / 60;
            case "MET" -> 0.001;
            default -> 1;
        };
        return Double.parseDouble(amount.group(1)) * unit;
    }

    private Matcher matcher(Pattern pattern, Span span) {
        return text.matcher(pattern, span.start(), span.end());
    }

    private static Map.Entry<AlertWarning, Pattern> entry(AlertWarning warning, String regex) {
        return Map.entry(warning, Pattern.compile(regex));
    }
}
