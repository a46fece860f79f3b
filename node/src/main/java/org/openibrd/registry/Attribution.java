package org.openibrd.registry;

import java.time.Instant;
import java.util.Locale;
import java.util.Optional;
import org.openibrd.auth.Actor;
import org.openibrd.beacon.HexId;
import org.openibrd.text.Formats;
import org.openibrd.text.Times;

/**
 * Who last gave a registration's data, and when. It is read from fields that every release writes, so it is also right
 * for a record that an older site changed.
 *
 * @param account the name of the provider's or the staff's account, or ""
 */
public record Attribution(Party party, String account, Instant at) {
    public enum Party {
        /** The national data provider on whose list the beacon is. */
        PROVIDER,
        OWNER,
        /** Someone who says that the beacon is theirs. Nobody has checked it. */
        CLAIMANT,
        /** Any other account, or the command line. */
        STAFF;

        public String code() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** Empty if the registration does not say, as in an inspector's view of it. A claim is always attributed. */
    public static Optional<Attribution> of(Registration registration) {
        Instant at = registration.has(Field.LAST_EDIT_DATE)
                ? Times.parse(registration.get(Field.LAST_EDIT_DATE))
                : registration.created();
        String editor = registration.get(Field.OPERATOR_ID);
        if (registration.state() == RegistrationState.CLAIM) {
            return Optional.of(new Attribution(Party.CLAIMANT, "", at));
        }
        if (editor.isEmpty()) {
            return Optional.empty();
        }
        // An owner acts under the hex ID, which no account may have as its name.
        if (HexId.parse(editor).isPresent()) {
            return Optional.of(new Attribution(Party.OWNER, "", at));
        }
        return Optional.of(new Attribution(
                editor.equalsIgnoreCase(registration.get(Field.BLOCK_ID)) ? Party.PROVIDER : Party.STAFF,
                editor.equals(new Actor.CommandLine().name()) ? "" : editor,
                at));
    }

    /** Such as "Given by the owner, 2026-03-01 09:30 UTC." */
    public String sentence() {
        String who = switch (party) {
            case PROVIDER -> "the national data provider (" + account + ")";
            case OWNER -> "the owner";
            case CLAIMANT -> "an unchecked claimant";
            case STAFF ->
                account.isEmpty()
                        ? "the registry’s staff"
                        : "a national data provider or an administrator (" + account + ")";
        };
        return "Given by " + who + ", " + Formats.time(at, false) + ".";
    }
}
