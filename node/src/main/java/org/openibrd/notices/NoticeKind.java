package org.openibrd.notices;

import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A kind of notice, as its folder describes it. {@code docs/notices.md} gives the format.
 *
 * @param open whether anyone may read its notices, and not only users with accounts
 * @param subject the field that tells one series of notices from another, such as the volcano
 * @param headline a template for lists and for the subject of mail
 */
public record NoticeKind(
        String name,
        String title,
        boolean open,
        String subject,
        ZoneId zone,
        String headline,
        List<Input> inputs,
        List<Product> products) {
    public enum InputType {
        LINE,
        TEXT,
        CHOICE,
        TIME
    }

    public enum Format {
        TEXT,
        BANNER,
        SIT605,
        SIT915,
        CAP
    }

    /**
     * One field of the entry form.
     *
     * @param choices each allowed value, with what it means to the templates
     * @param carried whether a new notice starts with the last one's value
     */
    public record Input(
            String name,
            String label,
            String hint,
            InputType type,
            Map<String, Map<String, String>> choices,
            boolean required,
            boolean carried) {}

    /**
     * One thing that a notice becomes.
     *
     * @param template its text, unless it is CAP
     * @param parts further small templates: CAP's elements, a banner's tone and end, a SIT's destination
     * @param mailTo addresses that always get it
     * @param subscribers whether users who subscribe to the kind get it
     */
    public record Product(
            String name,
            Format format,
            String template,
            Map<String, String> parts,
            List<String> mailTo,
            boolean subscribers) {}

    public Input subjectInput() {
        return inputs.stream()
                .filter(input -> input.name().equals(subject))
                .findFirst()
                .orElseThrow();
    }

    public Optional<Product> product(String productName) {
        return products.stream()
                .filter(product -> product.name().equals(productName))
                .findFirst();
    }
}
