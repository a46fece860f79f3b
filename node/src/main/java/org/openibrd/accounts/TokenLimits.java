package org.openibrd.accounts;

import java.time.Duration;
import java.time.Instant;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.openibrd.auth.Scope;
import org.openibrd.text.RefusedException;

/** What an API token may do, and until when. */
public record TokenLimits(Scope scope, Optional<Instant> expires) {
    public static final TokenLimits NONE = new TokenLimits(Scope.FULL, Optional.empty());

    /** There is no m, which could mean minutes or months. */
    private static final Pattern LIFE = Pattern.compile("([1-9]\\d{0,3}) ?(h|hours?|d|days?)");

    /** {@code life} is such as "90d" or "12h", or "never". */
    public static TokenLimits of(Scope scope, String life, Instant now) {
        String typed = life.strip().toLowerCase(Locale.ROOT);
        if (typed.equals("never")) {
            return new TokenLimits(scope, Optional.empty());
        }
        Matcher parts = LIFE.matcher(typed);
        if (!parts.matches()) {
            throw RefusedException.invalid("Give a token's life in days or hours, from 1 to 9999, such as 90d or 12h.");
        }
        long count = Long.parseLong(parts.group(1));
        return new TokenLimits(
                scope,
                Optional.of(
                        now.plus(parts.group(2).startsWith("d") ? Duration.ofDays(count) : Duration.ofHours(count))));
    }

    public boolean hasExpired(Instant now) {
        return expires.filter(end -> !end.isAfter(now)).isPresent();
    }
}
