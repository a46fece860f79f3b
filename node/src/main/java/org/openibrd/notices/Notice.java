package org.openibrd.notices;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A released notice. It carries its products as they were rendered, so it reads the same at a site that lacks its kind,
 * and after the kind's templates have changed.
 *
 * @param follows the key of the notice that it updates or cancels, or ""
 * @param sender its site, as CAP names it
 */
public record Notice(
        String key,
        String number,
        int serial,
        String site,
        String sender,
        Instant at,
        String kind,
        String kindTitle,
        boolean open,
        String subject,
        String headline,
        NoticeAction action,
        String follows,
        Map<String, String> values,
        List<Product> products,
        Optional<Showing> showing) {
    public record Product(String name, NoticeKind.Format format, String text) {
        public String mediaType() {
            return format == NoticeKind.Format.CAP ? "application/cap+xml" : "text/plain";
        }
    }

    /** The tone of its banner, and when that comes down. */
    public record Showing(String tone, Instant until) {}

    public Optional<Product> first(NoticeKind.Format format) {
        return products.stream().filter(product -> product.format() == format).findFirst();
    }
}
