package org.openibrd.ledger;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class MergeTest {
    private static final Ref THING = new Ref("thing", "1");

    @Property(tries = 300, seed = "406")
    void anyOrderAndAnyRepetitionGiveTheSameStoredText(@ForAll long seed) {
        Random random = new Random(seed);
        List<Change> changes = edits(random);
        State expected = State.of(THING, changes);

        List<Change> muddled = new ArrayList<>(changes);
        muddled.addAll(changes.subList(0, random.nextInt(changes.size())));
        Collections.shuffle(muddled, random);
        State state = State.absent(THING);
        for (Change change : muddled) {
            state = StoredForm.readState(THING, StoredForm.write(state.merge(change)));
        }

        assertThat(state).isEqualTo(expected);
        assertThat(state.digest()).isEqualTo(expected.digest());
    }

    @Property(tries = 100, seed = "406")
    void aChangeIsReadBackAsItWasStored(@ForAll long seed) {
        for (Change change : edits(new Random(seed))) {
            assertThat(StoredForm.readWrites(StoredForm.write(change.writes()))).isEqualTo(change.writes());
        }
    }

    /** Edits by authors who had each seen only some of those before. */
    private static List<Change> edits(Random random) {
        List<Change> changes = new ArrayList<>();
        for (int number = 1; number <= 12; number++) {
            State seen = State.of(
                    THING,
                    changes.stream().filter(change -> random.nextBoolean()).toList());
            String group = List.of("a", "b", "c").get(random.nextInt(3));
            List<Long> replaces = seen.group(group).versions().stream()
                    .map(version -> version.timestamp().id())
                    .toList();
            Map<String, String> values = List.<Map<String, String>>of(
                            Map.of(), Map.of(group, "é\"" + number), Map.of("x", "1", "y", "Ж" + number))
                    .get(random.nextInt(3));
            Timestamp timestamp =
                    new Timestamp(random.nextInt(5), "site" + random.nextInt(2), random.nextLong(1, Long.MAX_VALUE));
            String action = random.nextInt(100) == 0 ? Change.ERASE : "edit";
            changes.add(new Change(
                    "o",
                    number,
                    0,
                    timestamp,
                    THING,
                    Instant.EPOCH,
                    Author.SYSTEM,
                    action,
                    List.of(new Write(group, replaces, values))));
        }
        return changes;
    }
}
