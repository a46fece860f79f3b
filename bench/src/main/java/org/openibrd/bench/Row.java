package org.openibrd.bench;

import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;
import org.openibrd.db.Dialect;

/** What {@code --row} can name. A run takes them in this order, so those that change the registry come late. */
enum Row {
    DECODE,
    UPLOAD,
    REPORTS,
    DISK,
    LOOK_UPS,
    NEAR_MATCHES,
    SEARCHES,
    START,
    COPY,
    VERIFY,
    BACKUP,
    EDIT,
    MANY_EDITS,
    RETURN,
    BUSY,
    IDLE,
    SLAVES,
    SITES;

    void measure(Setup setup, Scores scores) throws Exception {
        switch (this) {
            case DECODE -> Decoding.measure(scores);
            case UPLOAD -> new OneSite(setup, scores).upload();
            case REPORTS -> Reports.measure(setup.master(), scores);
            case DISK -> new OneSite(setup, scores).disk();
            case LOOK_UPS -> new OneSite(setup, scores).lookUps();
            case NEAR_MATCHES -> new OneSite(setup, scores).nearMatches();
            case SEARCHES -> new NameSearches(setup.runningMaster(), scores).measure();
            case START -> Start.measure(setup, scores);
            case COPY -> new Replication(setup, scores).firstCopy();
            case VERIFY -> new Upkeep(setup, scores).verify();
            case BACKUP -> new Upkeep(setup, scores).backup();
            case EDIT -> new Replication(setup, scores).edit();
            case MANY_EDITS -> ManyEdits.measure(setup, scores);
            case RETURN -> new Replication(setup, scores).returningSite();
            case BUSY -> new BusySite(setup, scores).measure();
            case IDLE -> IdleSite.measure(setup, scores);
            case SLAVES -> TenSlaves.measure(setup, scores);
            case SITES -> ManySites.measure(setup, scores);
        }
    }

    /** Those of the chosen databases on which this row is measured. */
    Set<Dialect> databases(Set<Dialect> chosen) {
        Set<Dialect> databases = EnumSet.copyOf(chosen);
        switch (this) {
            case DECODE -> databases.retainAll(Set.of(databases.iterator().next()));
            case IDLE -> databases.remove(Dialect.SQLITE);
            case SLAVES -> databases.retainAll(Set.of(Dialect.SQLITE));
            default -> {}
        }
        return databases;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
