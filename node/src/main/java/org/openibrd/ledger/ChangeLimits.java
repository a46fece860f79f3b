package org.openibrd.ledger;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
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

    static boolean isTooLarge(Change change) {
        return change.size() > Change.MAX_SIZE
                || change.timestamp().site().length() > LONGEST_SITE
                || change.object().key().length() > LONGEST_KEY
                || change.author().who().length() > LONGEST_KEY
                || !allNames(change, name -> name.length() <= LONGEST_NAME);
    }

    /** False if XML or either database would alter or refuse any of its text. */
    static boolean isPlainText(Change change) {
        for (Write write : change.writes()) {
            for (String value : write.values().values()) {
                if (!PlainText.isLines(value)) {
                    return false;
                }
            }
        }
        return PlainText.isLine(change.timestamp().site())
                && PlainText.isLine(change.object().key())
                && PlainText.isLine(change.author().who())
                && allNames(change, PlainText::isLine);
    }

    /** Why a peer's change cannot be kept as it is, in words for the quarantine list. */
    static Optional<String> flaw(Change change) {
        if (!isTooLarge(change) && isPlainText(change)) {
            return Optional.empty();
        }
        return Optional.of((isTooLarge(change) ? "It was too large" : "It held a control character")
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

    private static boolean allNames(Change change, Predicate<String> test) {
        boolean all =
                test.test(change.object().type()) && test.test(change.author().address()) && test.test(change.action());
        for (Write write : change.writes()) {
            all &= test.test(write.group());
            for (String name : write.values().keySet()) {
                all &= test.test(name);
            }
        }
        return all;
    }

    private static boolean fits(String text, int longest) {
        return text.length() <= longest && PlainText.isLine(text);
    }
}
