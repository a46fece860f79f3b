package org.openibrd.accounts;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.openibrd.ledger.State;
import org.openibrd.text.Fold;
import org.openibrd.text.Tokens;

/**
 * An account's second factor, as the ledger holds it. It is some groups of the account's own object, which a site of
 * release 1.0.0 keeps and ignores. The key is encrypted, and the recovery codes are hashed.
 */
public final class SecondFactor {
    /** One group, so that two enrolments at two sites are never mixed. */
    static final String GROUP = "second-factor";

    private static final String ID = "id";
    private static final String KEY = "key";
    private static final String RECOVERY = "recovery";
    private static final String LAST_STEP = "last-code";
    /** Each recovery code has a group of its own, so that uses at two sites are both kept. */
    private static final String SPENT = "recovery-code-";

    /** The value that a group gets when a code is used. */
    record Use(String group, String value) {}

    private final State state;

    private SecondFactor(State state) {
        this.state = state;
    }

    static Optional<SecondFactor> of(State account) {
        return account.value(GROUP, ID).isEmpty() ? Optional.empty() : Optional.of(new SecondFactor(account));
    }

    /** The groups of a new one, whose owner has just typed the code of this step. */
    static Map<String, Map<String, String>> groups(String sealedKey, List<String> recoveryCodes, long step) {
        String id = Tokens.readable(4);
        String hashes = recoveryCodes.stream().map(code -> hash(id, code)).collect(Collectors.joining(" "));
        return Map.of(
                GROUP, Map.of(ID, id, KEY, sealedKey, RECOVERY, hashes),
                LAST_STEP, Map.of(LAST_STEP, id + " " + step));
    }

    public Instant since() {
        return Instant.ofEpochMilli(
                state.group(GROUP).versions().getFirst().timestamp().time());
    }

    public long recoveryCodesLeft() {
        return IntStream.range(0, hashes().size())
                .filter(place -> !isSpent(new Use(SPENT + place, id())))
                .count();
    }

    String id() {
        return state.value(GROUP, ID);
    }

    String sealedKey() {
        return state.value(GROUP, KEY);
    }

    Use useOfStep(long step) {
        return new Use(LAST_STEP, id() + " " + step);
    }

    /** Empty if it is none of the recovery codes. */
    Optional<Use> useOfRecoveryCode(String code) {
        int place = hashes().indexOf(hash(id(), code));
        return place < 0 ? Optional.empty() : Optional.of(new Use(SPENT + place, id()));
    }

    /** A code also spends those just before it. One that was used far in the future, by a wrong clock, spends no other. */
    boolean isSpent(Use use) {
        String stored = state.value(use.group());
        if (use.group().equals(LAST_STEP) && stored.matches("\\Q" + id() + "\\E \\d{1,18}")) {
            long behind = step(stored) - step(use.value());
            return behind >= 0 && behind <= 2 * Totp.DRIFT;
        }
        return stored.equals(use.value());
    }

    private List<String> hashes() {
        return List.of(state.value(GROUP, RECOVERY).split(" ", -1));
    }

    private static long step(String value) {
        return Long.parseLong(value.substring(value.lastIndexOf(' ') + 1));
    }

    /** A code has 79 random bits, so a quick hash is enough, and needs no secret that a stolen site would know. */
    private static String hash(String id, String code) {
        return Tokens.sha256(id + " " + Fold.compact(code));
    }
}
