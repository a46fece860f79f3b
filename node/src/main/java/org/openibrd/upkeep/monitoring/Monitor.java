package org.openibrd.upkeep.monitoring;

import java.util.List;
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
        List<Alarm> found = AlarmRules.apply(config, vitals);
        alarms = found;
        return new Reading(vitals, found);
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
