package org.openibrd.upkeep.monitoring;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.openibrd.auth.Actor;
import org.openibrd.auth.Permission;
import org.openibrd.config.Config;

/**
 * Reads the site and keeps the alarms in memory, where a banner costs nothing and a full disk cannot hide them.
 * Any thread may call it, and sees the alarms of one complete reading.
 */
public final class Monitor {
    public record Reading(Vitals vitals, List<Alarm> alarms) {}

    private final Config config;
    private final Gauges gauges;
    private final AtomicReference<@Nullable Reading> untaken = new AtomicReference<>();
    private volatile List<Alarm> alarms = List.of();

    public Monitor(Config config, Gauges gauges) {
        this.config = config;
        this.gauges = gauges;
    }

    public Reading read(Actor by) {
        by.require(Permission.READ_STATUS);
        Reading reading = read();
        return new Reading(reading.vitals(), shownTo(by, reading.alarms()));
    }

    public Reading read() {
        Vitals vitals = gauges.read();
        Reading reading = new Reading(vitals, AlarmRules.apply(config, vitals));
        alarms = reading.alarms();
        untaken.set(reading);
        return reading;
    }

    /** The last reading, unless it has been taken already. */
    public Optional<Reading> takeLatest() {
        return Optional.ofNullable(untaken.getAndSet(null));
    }

    /** As of the last reading, and none for anyone who may not read the status. */
    public List<Alarm> alarms(Actor actor) {
        return actor.can(Permission.READ_STATUS) ? shownTo(actor, alarms) : List.of();
    }

    private static List<Alarm> shownTo(Actor actor, List<Alarm> all) {
        return actor.can(Permission.MANAGE_ACCOUNTS)
                ? all
                : all.stream().map(Alarm::withoutAccount).toList();
    }
}
