package org.openibrd.ledger;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.openibrd.text.PlainText;

/**
 * What a change may hold, so that every site can store it and send it on. A site refuses its own users anything else. It
 * cannot refuse a peer's change, which would stop all that follow it, so it keeps a placeholder at that number.
 */
final class ChangeLimits {
    /** The action of a placeholder, and its object's type if the real one is what is at fault. */
    private static final String UNFIT = "unfit";

    private static final int LONGEST_SITE = 100;
    private static final int LONGEST_NAME = 200;

    /** With its type, a key must fit an entry of a PostgreSQL index. */
    private static final int LONGEST_KEY = 600;

    private ChangeLimits() {}

    static boolean isName(String text) {
        return fits(text, LONGEST_NAME);
    }

    /** False if it cannot be given a place in the log at all. */
    static boolean hasPlace(Change change) {
        return change.number() > 0 && change.id() > 0 && isName(change.origin());
    }

    /**
     * What keeps a change from being stored as it is.
     *
     * @param isPlainText false if XML or either database would alter or refuse any of its text
     */
    record Verdict(boolean isTooLarge, boolean isPlainText) {}

    static Verdict check(Change change) {
        String site = change.timestamp().site();
        String key = change.object().key();
        String who = change.author().who();
        boolean plain = PlainText.isLine(site) && PlainText.isLine(key) && PlainText.isLine(who);
        int longestName = 0;
        for (String name : List.of(change.object().type(), change.author().address(), change.action())) {
            longestName = Math.max(longestName, name.length());
            plain &= PlainText.isLine(name);
        }
        for (Write write : change.writes()) {
            longestName = Math.max(longestName, write.group().length());
            plain &= isPlainName(write.group());
            for (Map.Entry<String, String> field : write.values().entrySet()) {
                longestName = Math.max(longestName, field.getKey().length());
                plain &= isPlainName(field.getKey()) && PlainText.isLines(field.getValue());
            }
        }
        boolean tooLarge = change.size() > Change.MAX_SIZE
                || site.length() > LONGEST_SITE
                || Math.max(key.length(), who.length()) > LONGEST_KEY
                || longestName > LONGEST_NAME;
        return new Verdict(tooLarge, plain);
    }

    /** Why a peer's change cannot be kept as it is, in words for the quarantine list. */
    static Optional<String> flaw(Change change) {
        Verdict verdict = check(change);
        if (!verdict.isTooLarge() && verdict.isPlainText()) {
            return Optional.empty();
        }
        return Optional.of((verdict.isTooLarge() ? "It was too large" : "It held a control character")
                + ", so its values were not kept. Make the change again, and report the problem to site "
                + site(change) + ".");
    }

    /** The change without its values, the same at any site that makes it. An erasure still erases. */
    static Change placeholder(Change change) {
        Ref object = change.object();
        boolean named = isName(object.type()) && fits(object.key(), LONGEST_KEY);
        return new Change(
                change.origin(),
                change.number(),
                change.previous(),
                new Timestamp(change.timestamp().time(), site(change), change.id()),
                named ? object : new Ref(UNFIT, Long.toString(change.id())),
                change.at(),
                Author.SYSTEM,
                change.erases() ? Change.ERASE : UNFIT,
                List.of());
    }

    private static String site(Change change) {
        return fits(change.timestamp().site(), LONGEST_SITE)
                ? change.timestamp().site()
                : UNFIT;
    }

    /** Names are most of a change's text, and finding one is quicker than reading it. */
    private static boolean isPlainName(String name) {
        return NumberedNames.number(name) != NumberedNames.NONE || PlainText.isLine(name);
    }

    private static boolean fits(String text, int longest) {
        return text.length() <= longest && PlainText.isLine(text);
    }
}
