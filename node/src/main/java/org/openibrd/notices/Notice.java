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

        /** Its name and its format, for people. */
        public String label() {
            return switch (format) {
                case TEXT, BANNER -> "Text (" + name + ")";
                case SIT605 -> "SIT 605 (" + name + ")";
                case SIT915 -> "SIT 915 (" + name + ")";
                case CAP -> "CAP 1.2 (" + name + ")";
            };
        }
    }

    /** The tone of its banner, and when that comes down. */
    public record Showing(String tone, Instant until) {}

    public Optional<Product> product(String name) {
        return products.stream().filter(product -> product.name().equals(name)).findFirst();
    }

    public Optional<Product> first(NoticeKind.Format format) {
        return products.stream().filter(product -> product.format() == format).findFirst();
    }
}
