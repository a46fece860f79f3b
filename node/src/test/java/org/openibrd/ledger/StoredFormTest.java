package org.openibrd.ledger;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.openibrd.text.Tokens;

/** Databases hold these bytes. If a test of them fails, fix the code. */
class StoredFormTest {
    private static final Ref THING = new Ref("thing", "1");
    private static final Change FIRST = change(
            new Timestamp(1_000, "n", 5),
            new Write("OwnerName", List.of(), Map.of("OwnerName", "Zoë")),
            new Write("x", List.of(), Map.of("City", "Oslo", "y", "")));
    private static final Change SECOND =
            change(new Timestamp(1_001, "e", 300), new Write("OwnerName", List.of(5L), Map.of()));

    @Test
    void noNameEverChangesItsNumber() {
        assertThat(Tokens.sha256(String.join(" ", NumberedNames.ALL.subList(0, 110))))
                .isEqualTo("1687f75f164ca0bcd67587242778de3b1026d9f7fa14edf1e10376410da91525");
        assertThat(NumberedNames.ALL).doesNotHaveDuplicates().doesNotContain("");
    }

    @Test
    void theCommonValuesNeverChange() {
        assertThat(Tokens.sha256(String.join(",", CommonValues.ALL)))
                .isEqualTo("db6745c419867c0776ec3c66bce5f514f90d05d0b72065695aaebc4f37f27e04");
    }

    @Test
    void theBytesAreAsTheManualSays() {
        assertThat(hex(StoredForm.write(State.of(THING, List.of(FIRST)))))
                .isEqualTo("01e807000100016e050207105a6fc3ab000178050c084f736c6f00017900299083a8");
        assertThat(hex(StoredForm.write(State.of(THING, List.of(FIRST, SECOND)))))
                .isEqualTo("01e80701070200016e0501000178050c084f736c6f00017900010165ac0201070155042e45");
        assertThat(hex(StoredForm.write(SECOND.writes()))).isEqualTo("030107010105c1957e23");
        assertThat(hex(StoredForm.write(State.erased(THING)))).isEqualTo("02b34623a6");
    }

    @Test
    void aValueThatIsCommonOrRepeatedIsANumber() {
        List<Write> writes = List.of(
                new Write("OwnerName", List.of(), Map.of("OwnerName", "Oslo")),
                new Write("address", List.of(), Map.of("Address", "CAT2", "City", "Oslo")),
                new Write("Color", List.of(), Map.of("Color", "Oslo")));

        assertThat(hex(StoredForm.write(writes))).isEqualTo("030307104f736c6f000a050b030c3f00407e004a287efb");
        assertThat(StoredForm.readWrites(1, StoredForm.write(writes))).isEqualTo(writes);
    }

    @Test
    void extremeNumbersAndLongTextsComeBack() {
        List<Change> changes = List.of(
                change(
                        new Timestamp(Long.MIN_VALUE, "", Long.MAX_VALUE),
                        new Write("", List.of(-1L, 0L), Map.of("", "🛟".repeat(100_000)))),
                change(new Timestamp(Long.MAX_VALUE, "北", 1), new Write("名", List.of(), Map.of("名", ""))));
        State state = State.of(THING, changes);

        assertThat(StoredForm.readState(THING, StoredForm.write(state))).isEqualTo(state);
        assertThat(StoredForm.readState(THING, StoredForm.write(State.absent(THING))))
                .isEqualTo(State.absent(THING));
        changes.forEach(change -> assertThat(StoredForm.readWrites(change.id(), StoredForm.write(change.writes())))
                .isEqualTo(change.writes()));
    }

    @Test
    void aChangeTakesItsValuesOnlyFromAStateThatIsThatChangeAlone() {
        byte[] alone = StoredForm.write(State.of(THING, List.of(FIRST)));
        byte[] edited = StoredForm.write(State.of(THING, List.of(FIRST, SECOND)));

        assertThat(StoredForm.readWrites(FIRST.id(), alone)).isEqualTo(FIRST.writes());
        assertThatThrownBy(() -> StoredForm.readWrites(SECOND.id(), alone)).hasMessage("A stored change is damaged");
        assertThatThrownBy(() -> StoredForm.readWrites(FIRST.id(), edited)).hasMessage("A stored change is damaged");
    }

    @Test
    void everyFlippedBitAndEveryCutIsNoticedAndNoValueIsQuoted() {
        byte[] sound = StoredForm.write(State.of(THING, List.of(FIRST)));
        List<byte[]> damaged = new ArrayList<>();
        for (int bit = 0; bit < 8 * sound.length; bit++) {
            damaged.add(sound.clone());
            damaged.getLast()[bit / 8] ^= (byte) (1 << bit % 8);
        }
        for (int length = 0; length < sound.length; length++) {
            damaged.add(Arrays.copyOf(sound, length));
            damaged.add(new byte[length]);
        }

        for (byte[] row : damaged) {
            assertThatThrownBy(() -> StoredForm.readState(THING, row))
                    .hasMessage("The stored thing 1 is damaged")
                    .hasNoCause();
            assertThatThrownBy(() -> StoredForm.readWrites(FIRST.id(), row))
                    .hasMessage("A stored change is damaged")
                    .hasNoCause();
        }
    }

    private static Change change(Timestamp timestamp, Write... writes) {
        return new Change("o", 1, 0, timestamp, THING, Instant.EPOCH, Author.SYSTEM, "edit", List.of(writes));
    }

    private static String hex(byte[] bytes) {
        return HexFormat.of().formatHex(bytes);
    }
}
