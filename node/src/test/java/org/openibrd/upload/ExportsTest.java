package org.openibrd.upload;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.openibrd.db.Dialect;
import org.openibrd.registry.Credentials;
import org.openibrd.registry.Field;
import org.openibrd.registry.Registration;
import org.openibrd.registry.RegistrationState;
import org.openibrd.registry.RegistrationWriter;
import org.openibrd.testing.Samples;
import org.openibrd.testing.TestSite;
import org.openibrd.upload.file.Row;

@Tag("slow")
class ExportsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @EnumSource
    void anExportImportedIntoAnEmptySiteIsExportedAsTheSameBytes(Exports.FileFormat format) throws IOException {
        Map<Field, String> awkward = Samples.withCredentials(Samples.epirb(1));
        awkward.put(Field.VEHICLE_NAME, "=\"Чайка\"; <&>, _x0041_");
        awkward.put(Field.OWNER_NAME, "'+t Hooft");
        awkward.put(Field.ADDITIONAL_DATA, "One\n\tTwo");
        byte[] first;
        try (TestSite north = TestSite.found(folder, "north", Dialect.SQLITE)) {
            north.ibrd("import", Sheets.madeUp(folder.resolve("made-up"), 300, Exports.FileFormat.XML))
                    .ok();
            north.register(awkward);
            first = north.ibrd("export", "--format", format).bytes();
        }
        try (TestSite south = TestSite.found(folder, "south", Dialect.POSTGRESQL)) {
            assertThat(south.ibrd("import", Files.write(folder.resolve("export.dat"), first), "--brief")
                            .ok())
                    .contains("Records Created: 301");
            assertThat(south.ibrd("export", "--format", format).bytes()).isEqualTo(first);
        }
        assertThat(Sheets.rows(first, folder, ""))
                .noneMatch(row -> Credentials.SECRETS.stream().anyMatch(row.values()::containsKey))
                .anyMatch(row -> row.get(Field.VEHICLE_NAME).equals(awkward.get(Field.VEHICLE_NAME)));
    }

    @ParameterizedTest
    @EnumSource
    void itGivesEachIdsHolderOnceAndInOrder(Dialect dialect) throws IOException {
        try (TestSite site = TestSite.found(folder, "north", dialect)) {
            site.ibrd("import", Sheets.madeUp(folder.resolve("made-up"), 1_100, Exports.FileFormat.CSV))
                    .ok();
            Registration holder = site.register(Samples.plb(1));
            Map<Field, String> rival = Samples.plb(1);
            rival.put(Field.OWNER_NAME, "A Rival");
            site.node.ledger.update(transaction -> new RegistrationWriter(transaction, TestSite.OPERATOR)
                    .create(holder.hexId(), rival, RegistrationState.CLAIM, "claim"));

            List<Row> rows = Sheets.rows(site.ibrd("export").bytes(), folder, "");
            assertThat(rows.stream().map(row -> row.get(Field.HEX_ID)).toList())
                    .hasSize(1_101)
                    .isSorted();
            assertThat(rows).noneMatch(row -> row.get(Field.OWNER_NAME).equals("A Rival"));
        }
    }
}
