package org.openibrd.upkeep.retention;

import java.time.Instant;
import java.util.List;
import org.openibrd.ledger.State;
import org.openibrd.registry.RegistrationState;
import org.openibrd.registry.Registrations;

/** The time in which a registration stood, in milliseconds. SAR notes belong to the beacon, so it tells whose they are. */
record OwnershipPeriod(long from, long until) {
    private static final long NO_END = Instant.parse("9999-12-31T00:00:00Z").toEpochMilli();

    static final OwnershipPeriod ALWAYS = new OwnershipPeriod(0, NO_END);

    static OwnershipPeriod of(State registration) {
        boolean closed = Registrations.read(registration)
                .filter(one -> one.state() == RegistrationState.CLOSED)
                .isPresent();
        return new OwnershipPeriod(
                registration.created(),
                closed
                        ? registration
                                .group("Standing")
                                .versions()
                                .getFirst()
                                .timestamp()
                                .time()
                        : NO_END);
    }

    /** The notes of this time, but for those that may be about a registration that stays. */
    List<State> notes(List<State> notes, List<State> staying) {
        List<OwnershipPeriod> others =
                staying.stream().filter(State::exists).map(OwnershipPeriod::of).toList();
        return notes.stream()
                .filter(note -> note.exists() && holds(note) && others.stream().noneMatch(other -> other.holds(note)))
                .toList();
    }

    private boolean holds(State note) {
        return from <= note.created() && note.created() <= until;
    }
}
