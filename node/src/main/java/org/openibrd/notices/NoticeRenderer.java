package org.openibrd.notices;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.openibrd.notices.NoticeKind.Input;
import org.openibrd.notices.NoticeKind.Product;
import org.openibrd.sit.SitHeader;
import org.openibrd.sit.SitWriter;
import org.openibrd.text.Fold;
import org.openibrd.text.PlainText;
import org.openibrd.text.RefusedException;
import org.openibrd.text.Template;

/** HANS's format module: makes each product of one notice from its kind's templates. */
final class NoticeRenderer {
    /** What templates are given besides the fields. */
    static final Set<String> OWN_NAMES = Set.of(
            "previous",
            "choice",
            "time",
            "issued",
            "number",
            "headline",
            "site",
            "link",
            "update",
            "cancel",
            "follows");

    private static final Duration USUAL_BANNER = Duration.ofDays(7);

    private final NoticeKind kind;
    private final Issue issue;
    private final Issuer issuer;
    private final Map<String, Object> model = new HashMap<>();

    NoticeRenderer(NoticeKind kind, Issue issue, Issuer issuer) {
        this.kind = kind;
        this.issue = issue;
        this.issuer = issuer;
        Map<String, Object> choices = new HashMap<>();
        Map<String, Object> times = new HashMap<>();
        for (Input input : kind.inputs()) {
            String value = issue.values().getOrDefault(input.name(), "");
            choices.put(input.name(), meanings(input, value));
            times.put(input.name(), forms(NoticeValues.time(value)));
        }
        model.putAll(NoticeValues.tidy(kind, issue.values()));
        model.put("previous", NoticeValues.tidy(kind, issue.previous()));
        model.put("choice", choices);
        model.put("time", times);
        model.put("issued", forms(Optional.of(issue.at())));
        model.put("number", issue.number());
        model.put("site", issuer.site());
        model.put("link", link());
        model.put("update", issue.action() == NoticeAction.UPDATE);
        model.put("cancel", issue.action() == NoticeAction.CANCEL);
        model.put("follows", issue.follows().map(Notice::number).orElse(""));
    }

    String headline() {
        return PlainText.line(fill(kind.headline()).strip(), 160);
    }

    Notice.Product of(Product product) {
        model.put("headline", headline());
        Map<String, String> parts = new HashMap<>();
        product.parts()
                .forEach((name, template) -> parts.put(name, fill(template).strip()));
        String text = fill(product.template()).replace("\r", "").strip() + "\n";
        return new Notice.Product(
                product.name(),
                product.format(),
                switch (product.format()) {
                    case TEXT, BANNER -> text;
                    case SIT605 -> SitWriter.systemStatus(header(parts), Fold.ascii(text));
                    case SIT915 -> SitWriter.narrative(header(parts), Fold.ascii(text));
                    case CAP -> new CapAlert(issue, issuer.sender(), kind.open(), link(), parts).xml();
                });
    }

    /** How the notice shows above the pages, if it does. A cancellation only takes down the banner that it follows. */
    Optional<Notice.Showing> showing() {
        return kind.products().stream()
                .filter(product ->
                        product.format() == NoticeKind.Format.BANNER && issue.action() != NoticeAction.CANCEL)
                .findFirst()
                .map(banner -> new Notice.Showing(
                        fill(banner.parts().getOrDefault("tone", "info")).strip(),
                        NoticeValues.time(fill(banner.parts().getOrDefault("until", ""))
                                        .strip())
                                .orElse(issue.at().plus(USUAL_BANNER))));
    }

    private String link() {
        return issuer.url() + "/notices/" + issue.key();
    }

    private SitHeader header(Map<String, String> parts) {
        try {
            return new SitHeader(
                    issue.serial() % 100_000,
                    0,
                    issuer.sitSender(),
                    issue.at(),
                    parts.getOrDefault("destination", "0000"));
        } catch (IllegalArgumentException e) {
            throw RefusedException.invalid(String.valueOf(e.getMessage()));
        }
    }

    private String fill(String template) {
        return Template.text(template).render(model);
    }

    /** What the chosen value means. With no choice made, each meaning is there but empty. */
    private static Map<String, String> meanings(Input input, String value) {
        Map<String, String> meanings = new HashMap<>();
        input.choices().values().forEach(any -> any.keySet().forEach(name -> meanings.put(name, "")));
        meanings.putAll(input.choices().getOrDefault(value, Map.of()));
        return meanings;
    }

    private Map<String, String> forms(Optional<Instant> time) {
        Map<String, String> forms = new HashMap<>();
        Map.of(
                        "utc",
                                DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm 'UTC'")
                                        .withZone(ZoneOffset.UTC),
                        "compact",
                                DateTimeFormatter.ofPattern("uuuuMMdd/HHmm'Z'").withZone(ZoneOffset.UTC),
                        "local",
                                DateTimeFormatter.ofPattern("EEEE, MMMM d, uuuu, h:mm a z", Locale.US)
                                        .withZone(kind.zone()))
                .forEach((name, form) -> forms.put(name, time.map(form::format).orElse("")));
        return forms;
    }
}
