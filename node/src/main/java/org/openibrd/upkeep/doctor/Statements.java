package org.openibrd.upkeep.doctor;

import java.time.Instant;
import java.time.InstantSource;
import java.util.Optional;
import org.openibrd.auth.Actor;
import org.openibrd.auth.Permission;
import org.openibrd.db.Database;
import org.openibrd.db.SiteState;
import org.openibrd.journal.Journal;
import org.openibrd.text.Formats;
import org.openibrd.text.Json;
import org.openibrd.text.RefusedException;

/** An administrator's word for the items of the checklist that the site cannot see for itself. */
public final class Statements {
    /** The time is in milliseconds. */
    record Statement(String by, long at) {}

    private final Database database;
    private final InstantSource clock;
    private final Journal journal;

    public Statements(Database database, InstantSource clock, Journal journal) {
        this.database = database;
        this.clock = clock;
        this.journal = journal;
    }

    public void confirm(Actor actor, String code) {
        actor.require(Permission.MANAGE_SITES);
        String name = name(require(code));
        database.update(handle -> SiteState.put(handle, name, Json.write(new Statement(actor.name(), clock.millis()))));
        journal.access(actor.name(), actor.address(), "confirmed the checklist's item " + code);
    }

    public void withdraw(Actor actor, String code) {
        actor.require(Permission.MANAGE_SITES);
        String name = name(require(code));
        database.update(handle -> SiteState.remove(handle, name));
        journal.access(actor.name(), actor.address(), "withdrew the checklist's item " + code);
    }

    /** What was stated, by whom and when. */
    Optional<String> of(ChecklistItem item) {
        return database.read(handle -> SiteState.get(handle, name(item)))
                .map(json -> Json.read(json, Statement.class))
                .map(made -> item.statement().orElseThrow() + ", as " + made.by() + " confirmed at "
                        + Formats.time(Instant.ofEpochMilli(made.at()), false) + ".");
    }

    private static ChecklistItem require(String code) {
        return ChecklistItem.of(code)
                .filter(item -> item.statement().isPresent())
                .orElseThrow(() -> RefusedException.invalid(
                        "Only 'policy' and 'backup-copy' rest on your word. The site checks the other items itself."));
    }

    private static String name(ChecklistItem item) {
        return "checklist " + item.code();
    }
}
