package org.openibrd.notices;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.openibrd.text.EmailAddresses;

/**
 * Whom a notice is sent to.
 *
 * @param hasMailServer false if this site would only write the letters to files
 * @param posted whether its CAP alert is posted to a receiver
 */
public record Audience(List<Delivery.Letter> letters, boolean hasMailServer, boolean posted) {
    static Audience of(NoticeKind kind, List<String> subscribers, boolean hasMailServer, boolean hasCapReceiver) {
        List<Delivery.Letter> letters = new ArrayList<>();
        for (NoticeKind.Product product : kind.products()) {
            // Someone on both lists gets one letter.
            Set<String> addresses = new TreeSet<>(Comparator.comparing(EmailAddresses::comparable));
            addresses.addAll(product.mailTo());
            addresses.addAll(product.subscribers() ? subscribers : List.of());
            addresses.forEach(to -> letters.add(new Delivery.Letter(letters.size(), product.name(), to)));
        }
        boolean hasCap = kind.products().stream().anyMatch(product -> product.format() == NoticeKind.Format.CAP);
        return new Audience(List.copyOf(letters), hasMailServer, hasCap && hasCapReceiver);
    }

    public List<String> of(Notice.Product product) {
        return letters.stream()
                .filter(letter -> letter.product().equals(product.name()))
                .map(Delivery.Letter::to)
                .toList();
    }
}
