package org.openibrd.owners;

import java.time.Duration;
import java.util.Map;
import org.openibrd.auth.Actor;
import org.openibrd.auth.Permission;
import org.openibrd.ledger.Ledger;
import org.openibrd.ledger.Ref;
import org.openibrd.text.RefusedException;

/** How long before its two years end a registration's owner is asked (D.002 8.12). Any site may be master, so it replicates. */
public final class ConfirmationPolicy {
    public static final String TYPE = "confirmation-policy";
    /** Half the life of the letter's link. */
    public static final int MOST_DAYS = 90;

    private static final Ref REF = new Ref(TYPE, "all");
    private static final String DAYS = "days-ahead";

    private final Ledger ledger;

    public ConfirmationPolicy(Ledger ledger) {
        this.ledger = ledger;
    }

    public Duration leadTime() {
        String days = ledger.get(REF).value(DAYS);
        return Duration.ofDays(isDays(days) ? Integer.parseInt(days) : 0);
    }

    public void setLeadTime(Actor by, String days) {
        by.require(Permission.ADMINISTER_RECORDS);
        if (!isDays(days)) {
            throw RefusedException.invalid("Give a whole number of days, from 0 to " + MOST_DAYS + ".");
        }
        if (Integer.parseInt(days) != leadTime().toDays()) {
            ledger.update(transaction -> transaction.set(REF, by.author(), "set", Map.of(DAYS, days)));
        }
    }

    private static boolean isDays(String text) {
        return text.matches("\\d{1,2}") && Integer.parseInt(text) <= MOST_DAYS;
    }
}
