package org.openibrd.upkeep.undo;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.openibrd.db.Dialect;
import org.openibrd.ledger.Change;
import org.openibrd.ledger.Timestamp;
import org.openibrd.ledger.Write;
import org.openibrd.registry.Field;

/** The rules are the same on either database, so this runs only each selection's SQL. */
@Tag("slow")
class UndoOnPostgresTest extends UndoFixture {
    @Override
    Dialect dialect() {
        return Dialect.POSTGRESQL;
    }

    @Test
    void eachSelectionFindsItsChanges() {
        edit(thief, ZED);
        undoThief();
        assertAnnAloneHolds();

        upload(provider, with(ann, Map.of(Field.CITY, "Nowhere")));
        assertThat(run(undo.upload(lastUpload()), false)).hasSize(1);
        assertAnnAloneHolds();

        Instant now = site.clock.instant();
        site.node.ledger.receive(List.of(new Change(
                "north~forged",
                1,
                0,
                new Timestamp(now.toEpochMilli(), "north", 1),
                before.key().ref(),
                now,
                provider.author(),
                "edit",
                List.of(new Write("Color", List.of(), Map.of("Color", "Black"))))));
        assertThat(run(undo.site("north", now), true)).hasSize(1);
        assertThat(run(undo.forged(now), false)).hasSize(1);
        assertAnnAloneHolds();
    }
}
