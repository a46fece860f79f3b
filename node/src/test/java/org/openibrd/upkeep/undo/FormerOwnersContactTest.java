package org.openibrd.upkeep.undo;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.openibrd.owners.Uses;
import org.openibrd.registry.Field;
import org.openibrd.registry.OwnerMatch;
import org.openibrd.registry.Precondition;
import org.openibrd.registry.RegistrationWriter;
import org.openibrd.registry.Section;
import org.openibrd.registry.Statement.Source;
import org.openibrd.registry.Statement.Terms;
import org.openibrd.testing.TestSite;

/** Release 1.0.0 writes a new owner over the former one, and leaves the third contact. Nothing may bring that back. */
@Tag("slow")
class FormerOwnersContactTest extends UndoFixture {
    private static final Map<Field, String> TESS = Map.of(
            Field.THIRD_NAME, "Tess Third",
            Field.THIRD_PHONE1, "+44 7400 333333",
            Field.THIRD_PHONE1_TYPE, "CELL",
            Field.THIRD_PHONE2, "+44 20 7946 0333",
            Field.THIRD_PHONE2_TYPE, "HOME");
    private static final Map<Field, String> UNA = Map.of(
            Field.THIRD_NAME, "Una Third", Field.THIRD_PHONE1, "+44 7400 444444", Field.THIRD_PHONE1_TYPE, "CELL");

    /** A history of 16 changes or more is read from its summary. */
    @ParameterizedTest
    @CsvSource({"true, 0", "false, 0", "true, 16", "false, 16"})
    void anUndoDoesNot(boolean beforeTheSale, int moreEdits) {
        edit(provider, TESS);
        edit(thief, Map.of(Field.THIRD_PHONE1, EVIL));
        if (beforeTheSale) {
            undoThief();
            assertThat(holder().fields()).containsAllEntriesOf(TESS);
        }
        overwriteOwner();
        undoThief();
        editOften(moreEdits);

        assertThat(holder().fields()).doesNotContainKeys(Section.THIRD.fields().toArray(Field[]::new));

        edit(provider, UNA);
        assertThat(holder().fields()).containsAllEntriesOf(UNA).doesNotContainKey(Field.THIRD_PHONE2);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 16})
    void anUndoStillRestoresWhatThePresentOwnerHad(int moreEdits) {
        edit(provider, TESS);
        overwriteOwner();
        edit(provider, UNA);
        editOften(moreEdits);
        edit(thief, Map.of(Field.THIRD_PHONE1, EVIL));

        undoThief();

        assertThat(holder().fields()).containsAllEntriesOf(UNA);
    }

    @Test
    void oneUndoMayRestoreAGroupOfEachOwner() {
        Uses uses = new Uses(site.node.ledger, site.node.policies, site.node.saves);
        edit(provider, TESS);
        edit(thief, Map.of(Field.THIRD_PHONE1, EVIL));
        overwriteOwner();
        uses.add(provider, before.key(), Map.of("environment", "land", "activity", "hiking"));
        uses.remove(thief, before.key(), holder().uses().getFirst().id());

        undoThief();

        assertThat(holder().uses()).hasSize(1);
        assertThat(holder().fields()).doesNotContainKey(Field.THIRD_NAME);
    }

    @Test
    void aWholeRecordThatSharesANumberWithTheFormerThirdContactKeepsIt() {
        edit(provider, TESS);
        overwriteOwner();
        Map<Field, String> sent = with(UNA, Map.of(Field.THIRD_PHONE1, TESS.get(Field.THIRD_PHONE1)));

        site.node.registry.edit(
                provider,
                before.key(),
                sent,
                new Precondition.Any(),
                new Terms(Source.RECORD, false, OwnerMatch.UNCLEAR));

        assertThat(holder().fields()).containsAllEntriesOf(sent).doesNotContainKey(Field.THIRD_PHONE2);
    }

    /** As release 1.0.0 does it. */
    private void overwriteOwner() {
        letTimePass();
        site.node.ledger.update(transaction -> new RegistrationWriter(transaction, TestSite.OPERATOR)
                .edit(transaction.get(before.key().ref()), BUYER, "upload"));
        letTimePass();
    }

    private void editOften(int times) {
        for (int i = 0; i < times; i++) {
            edit(provider, Map.of(Field.ADDITIONAL_DATA, "Remark " + i));
        }
    }
}
