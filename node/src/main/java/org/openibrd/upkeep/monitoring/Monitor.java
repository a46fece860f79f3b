package org.openibrd.upkeep.monitoring;

import java.util.List;
import java.util.Optional;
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
    private volatile Optional<Reading> latest = Optional.empty();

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
        latest = Optional.of(reading);
        return reading;
    }

    public Optional<Reading> latest() {
        return latest;
    }

    /** As of the last reading, and none for anyone who may not read the status. */
    public List<Alarm> alarms(Actor actor) {
        return latest.filter(reading -> actor.can(Permission.READ_STATUS))
                .map(reading -> shownTo(actor, reading.alarms()))
                .orElse(List.of());
    }

    private static List<Alarm> shownTo(Actor actor, List<Alarm> all) {
        return actor.can(Permission.MANAGE_ACCOUNTS)
                ? all
                : all.stream().map(Alarm::withoutAccount).toList();
    }
}
