package org.openibrd.notices;

import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.openibrd.text.RefusedException;

/**
 * A notice as an OASIS Common Alerting Protocol 1.2 message. A kind gives only the text of the elements, so no template
 * can spoil their order, their codes or the XML.
 */
record CapAlert(Issue issue, String sender, boolean open, String link, Map<String, String> parts) {
    static final String NAMESPACE = "urn:oasis:names:tc:emergency:cap:1.2";

    /** The elements of {@code info} that come before {@code web}, in the schema's order. */
    private static final List<String> INFO = List.of(
            "language",
            "category",
            "event",
            "responseType",
            "urgency",
            "severity",
            "certainty",
            "audience",
            "effective",
            "onset",
            "expires",
            "senderName",
            "headline",
            "description",
            "instruction");

    static final List<String> PARTS = Stream.concat(INFO.stream(), Stream.of("status", "contact", "areaDesc", "circle"))
            .toList();

    private static final List<String> REQUIRED = List.of("category", "event", "urgency", "severity", "certainty");
    private static final Set<String> TIMES = Set.of("effective", "onset", "expires");
    private static final Map<String, String> CODES = Map.of(
            "status", "Actual Exercise System Test Draft",
            "category", "Geo Met Safety Security Rescue Fire Health Env Transport Infra CBRNE Other",
            "responseType", "Shelter Evacuate Prepare Execute Avoid Monitor Assess AllClear None",
            "urgency", "Immediate Expected Future Past Unknown",
            "severity", "Extreme Severe Moderate Minor Unknown",
            "certainty", "Observed Likely Possible Unlikely Unknown");

    /** CAP forbids "Z", and writes UTC as -00:00. */
    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss'-00:00'").withZone(ZoneOffset.UTC);

    String xml() {
        for (String name : REQUIRED) {
            if (part(name).isEmpty()) {
                throw RefusedException.invalid("A CAP alert needs its " + name + ".");
            }
        }
        XmlText xml = new XmlText("alert", NAMESPACE)
                .leaf("identifier", identifier(issue.key()))
                .leaf("sender", sender)
                .leaf("sent", TIME.format(issue.at()))
                .leaf("status", part("status").isEmpty() ? "Actual" : part("status"))
                .leaf(
                        "msgType",
                        switch (issue.action()) {
                            case NEW -> "Alert";
                            case UPDATE -> "Update";
                            case CANCEL -> "Cancel";
                        })
                .leaf("scope", open ? "Public" : "Restricted")
                .leaf("restriction", open ? "" : "For users of the registry")
                .leaf("note", "Notice " + issue.number())
                .leaf("references", references())
                .open("info");
        INFO.forEach(name -> xml.leaf(name, part(name)));
        xml.leaf("web", link).leaf("contact", part("contact"));
        if (!part("areaDesc").isEmpty()) {
            xml.open("area")
                    .leaf("areaDesc", part("areaDesc"))
                    .leaf("circle", part("circle"))
                    .close();
        }
        return xml.close().finish();
    }

    static String identifier(String key) {
        return "urn:openibrd:notice:" + key;
    }

    /** The message that this one follows, and each before it that has not expired: a receiver may have missed one. */
    private String references() {
        Stream<Notice> unexpired = issue.earlier().stream()
                .skip(1)
                .filter(notice -> notice.first(NoticeKind.Format.CAP).isPresent()
                        && NoticeText.of(notice)
                                .until()
                                .map(issue.at()::isBefore)
                                .orElse(true));
        return Stream.concat(issue.follows().stream(), unexpired).toList().reversed().stream()
                .map(notice -> notice.sender() + "," + identifier(notice.key()) + "," + TIME.format(notice.at()))
                .collect(Collectors.joining(" "));
    }

    private String part(String name) {
        String value = parts.getOrDefault(name, "");
        if (value.isEmpty()) {
            return value;
        }
        String codes = CODES.get(name);
        if (codes != null && !List.of(codes.split(" ")).contains(value)) {
            throw RefusedException.invalid("CAP's " + name + " must be one of: " + codes.replace(" ", ", ") + ".");
        }
        if (name.equals("circle") && !value.matches("-?\\d{1,2}(\\.\\d+)?,-?\\d{1,3}(\\.\\d+)? \\d+(\\.\\d+)?")) {
            throw RefusedException.invalid(
                    "CAP's circle must be decimal degrees and a radius in km, such as 53.38,-168.15 10.");
        }
        return TIMES.contains(name)
                ? TIME.format(NoticeValues.time(value)
                        .orElseThrow(() -> RefusedException.invalid("CAP's " + name + " must be a time.")))
                : value;
    }
}
