package org.openibrd.notices;

import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.openibrd.ledger.Author;
import org.openibrd.ledger.Ref;
import org.openibrd.ledger.State;
import org.openibrd.ledger.Transaction;

/**
 * What is still to be sent of one notice by one channel, and which site is to send it. It is a ledger object, so every
 * site knows. It is erased, with its addresses, when everything has gone.
 *
 * @param site the sending site, or "" if that site has handed the delivery back
 * @param since when that site took the delivery on
 * @param letters the letters that have not gone yet
 */
public record Delivery(String notice, Channel channel, String site, Instant since, List<Letter> letters) {
    public static final String TYPE = "notice-delivery";

    /** Starts the message ID of each letter. */
    static final String ID_PREFIX = "notice.";

    private static final String SENDER = "sender";
    private static final String LETTER = "letter ";
    private static final String DONE = "done ";

    public enum Channel {
        MAIL,
        CAP;

        Ref of(String notice) {
            return new Ref(TYPE, notice + "/" + name().toLowerCase(Locale.ROOT));
        }
    }

    /** One product to one address, so that nobody sees another's address. */
    public record Letter(int number, String product, String to) {}

    static void open(Transaction transaction, String notice, Channel channel, String site, List<Letter> letters) {
        Map<String, Map<String, String>> groups = new HashMap<>(sender(transaction, site));
        letters.forEach(
                letter -> groups.put(LETTER + letter.number(), Map.of("product", letter.product(), "to", letter.to())));
        transaction.edit(channel.of(notice), Author.SYSTEM, "send", groups);
    }

    /** Nothing if it is finished, or is of a channel that only a later version knows. */
    static Optional<Delivery> read(State state) {
        String notice = state.key().replaceFirst("/.*", "");
        List<Letter> letters = IntStream.iterate(0, n -> state.groups().containsKey(LETTER + n), n -> n + 1)
                .filter(n -> !state.groups().containsKey(DONE + n))
                .mapToObj(n -> new Letter(n, state.value(LETTER + n, "product"), state.value(LETTER + n, "to")))
                .toList();
        return Stream.of(Channel.values())
                .filter(channel -> state.exists() && channel.of(notice).equals(state.ref()))
                .findFirst()
                .map(channel -> new Delivery(
                        notice,
                        channel,
                        state.value(SENDER, "site"),
                        NoticeValues.time(state.value(SENDER, "since")).orElse(Instant.EPOCH),
                        letters));
    }

    /** The same at every site. */
    String messageId(Letter letter) {
        return ID_PREFIX + notice + "." + letter.number();
    }

    static String noticeOf(String messageId) {
        return messageId.substring(ID_PREFIX.length(), Math.max(ID_PREFIX.length(), messageId.lastIndexOf('.')));
    }

    Optional<Letter> letter(String messageId) {
        return letters.stream()
                .filter(letter -> messageId(letter).equals(messageId))
                .findFirst();
    }

    void assign(Transaction transaction, String newSite) {
        transaction.edit(ref(), Author.SYSTEM, "take over", sender(transaction, newSite));
    }

    void finish(Transaction transaction, Letter letter) {
        if (letters.size() == 1) {
            finish(transaction);
        } else {
            transaction.edit(ref(), Author.SYSTEM, "sent", Map.of(DONE + letter.number(), Map.of("done", "yes")));
        }
    }

    void finish(Transaction transaction) {
        transaction.erase(ref(), Author.SYSTEM);
    }

    Ref ref() {
        return channel.of(notice);
    }

    private static Map<String, Map<String, String>> sender(Transaction transaction, String site) {
        return Map.of(SENDER, Map.of("site", site, "since", transaction.now().toString()));
    }
}
