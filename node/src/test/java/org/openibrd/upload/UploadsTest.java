package org.openibrd.upload;

import static org.assertj.core.api.Assertions.assertThat;
import static org.openibrd.testing.TestSite.OPERATOR;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import org.openibrd.auth.Actor;
import org.openibrd.auth.Role;
import org.openibrd.beacon.HexId;
import org.openibrd.db.Dialect;
import org.openibrd.ledger.VersionVector;
import org.openibrd.registry.Field;
import org.openibrd.registry.OwnerMatch;
import org.openibrd.registry.Precondition;
import org.openibrd.registry.Registration;
import org.openibrd.registry.RegistrationState;
import org.openibrd.registry.RegistrationWriter;
import org.openibrd.registry.Registrations;
import org.openibrd.registry.Statement;
import org.openibrd.registry.Validation;
import org.openibrd.sites.FirstCopy;
import org.openibrd.testing.Ibrd;
import org.openibrd.testing.Samples;
import org.openibrd.testing.TestSite;
import org.openibrd.upload.file.Row;

@ParameterizedClass
@EnumSource(Dialect.class)
class UploadsTest {
    private static TestSite site;
    private static Path folder;
    private static int serial;

    @Parameter
    Dialect dialect;

    @BeforeParameterizedClassInvocation
    static void found(Dialect dialect, @TempDir Path temporary) throws IOException {
        folder = temporary;
        site = TestSite.found(folder, "north", dialect);
    }

    @AfterParameterizedClassInvocation
    static void close() {
        site.close();
    }

    @Test
    void anOmittedFieldIsErasedAndTheReportSaysSo() throws IOException {
        Map<Field, String> record = Samples.epirb(++serial);
        assertThat(upload(record).ok()).contains("CREATED", "\t\tVehicleName=Etoile\n", "\t\tCity=[NULL]\n");
        assertThat(stored(record).get(Field.VEHICLE_NAME)).isEqualTo("Étoile");
        site.node.registry.edit(OPERATOR, stored(record).key(), Map.of(Field.STATUS, "LOST"), new Precondition.Any());

        record.remove(Field.EMAIL);
        assertThat(upload(record).ok()).contains("leaves them out: EmailAddress.", "SUMMARY: Records Updated: 1");
        assertThat(stored(record).has(Field.EMAIL)).isFalse();
        assertThat(stored(record).status()).isEqualTo("lost");
    }

    @Test
    void secretsAreHashedHiddenAndKeptWhenOmitted() throws IOException {
        Map<Field, String> record = Samples.withCredentials(Samples.plb(++serial));
        assertThat(upload(record).ok())
                .contains("Password=[HIDDEN]", "ChallengeResponse=[HIDDEN]")
                .doesNotContain("harbour42", "Rex");
        VersionVector before = site.node.ledger.versionVector();
        upload(record).ok();
        upload(Samples.plb(serial)).ok();
        assertThat(site.node.ledger.versionVector()).isEqualTo(before);
        assertThat(site.node.passwords.matches("harbour42", secret(record, Field.PASSWORD)))
                .isTrue();

        record.put(Field.PASSWORD, "lighthouse7");
        upload(record).ok();
        assertThat(site.node.passwords.matches("lighthouse7", secret(record, Field.PASSWORD)))
                .isTrue();
        assertThat(site.node.passwords.matches("rex", secret(record, Field.CHALLENGE_RESPONSE)))
                .isTrue();
    }

    @Test
    void aFileOfSeveralBatchesSentAgainWritesNothing() throws IOException {
        Path file = Files.write(
                folder.resolve("many.xml"), Ibrd.run("generate", 2_100).bytes());
        assertThat(site.ibrd("import", file, "--brief").ok())
                .contains("Records Created: 2100")
                .doesNotContain("\t\t");
        VersionVector before = site.node.ledger.versionVector();
        assertThat(site.ibrd("import", file, "--brief").ok()).contains("Records Updated: 2100", "updated): 2100");
        assertThat(site.node.ledger.versionVector()).isEqualTo(before);
    }

    @Test
    void aFileThatIsCutShortChangesNothing() throws IOException {
        byte[] whole = Ibrd.run("generate", 1_500, "--seed", 9).bytes();
        Path file = Files.write(folder.resolve("cut.xml"), Arrays.copyOf(whole, whole.length - 40));
        VersionVector before = site.node.ledger.versionVector();
        Ibrd.Result result = site.ibrd("import", file);
        assertThat(result.status()).isEqualTo(1);
        assertThat(result.err()).containsPattern("line \\d{5}").contains("cut short", "Nothing was stored");
        assertThat(result.out()).isEmpty();
        assertThat(site.node.ledger.versionVector()).isEqualTo(before);
    }

    @Test
    void aFileThatCannotBeReadIsExitTwo() {
        assertThat(site.ibrd("import", folder.resolve("absent.xml")).status()).isEqualTo(2);
        assertThat(site.ibrd("import", folder).status()).isEqualTo(2);
    }

    @Test
    void standardInputIsSpooledAndLeavesNoCopy() throws IOException {
        Map<Field, String> record = Samples.plb(++serial);
        Ibrd.feed(Files.readAllBytes(file(List.of(record))), "import", "-", "--home", site.home.root())
                .ok();
        assertThat(stored(record).get(Field.OWNER_NAME)).isEqualTo("Ann Marsh");
        assertThat(site.home.data()).isDirectoryNotContaining("glob:**.spool");
    }

    @Test
    void aDryRunStoresNothing() throws IOException {
        assertThat(upload(Samples.plb(++serial), "--dry-run").ok())
                .contains("Records Created: 1", "Nothing was stored");
        assertThat(site.find(Samples.plbId(serial))).isEmpty();
    }

    @Test
    void aProviderCannotTouchOrLearnOfAnotherCountrysBeacon() throws IOException {
        Map<Field, String> record = Samples.plb(++serial);
        site.register(record);
        site.user("chile", Role.PROVIDER, 725);
        record.put(Field.OWNER_NAME, "Someone Else");
        Ibrd.Result result = upload(record, "--as", "chile");
        assertThat(result.status()).isEqualTo(1);
        assertThat(result.out()).contains("country codes: 725", "FAILURE").doesNotContain("UPDATE:", "NEW:");
        assertThat(stored(record).get(Field.OWNER_NAME)).isEqualTo("Ann Marsh");
    }

    @Test
    void rescuersInspectorsAndDisabledAccountsCannotUpload() throws IOException {
        site.user("rcc", Role.SAR);
        site.user("surveyor", Role.INSPECTOR);
        site.user("former", Role.PROVIDER, Samples.COUNTRY);
        site.node.accounts.setEnabled(OPERATOR, "former", false);
        for (String name : List.of("rcc", "surveyor", "former")) {
            assertThat(upload(Samples.plb(++serial), "--as", name).status()).isEqualTo(1);
            assertThat(site.find(Samples.plbId(serial))).isEmpty();
        }
    }

    @Test
    void aSiteThatIsStillCopyingRefuses() throws IOException {
        site.node.firstCopy.begin(new FirstCopy.Welcome(site.node.sites.all(), 1));
        try {
            Ibrd.Result result = upload(Samples.plb(++serial));
            assertThat(result.status()).isEqualTo(2);
            assertThat(result.err()).contains("still copying");
        } finally {
            site.node.firstCopy.finish();
        }
    }

    @Test
    void amongRivalsTheSendersOwnIsUpdatedOrElseTheHolders() throws IOException {
        Map<Field, String> record = Samples.plb(++serial);
        HexId id = site.register(record).hexId();
        Actor provider = site.user("britain", Role.PROVIDER, Samples.COUNTRY);
        site.user("island", Role.PROVIDER, Samples.COUNTRY);
        site.node.ledger.update(transaction ->
                new RegistrationWriter(transaction, provider).create(id, record, RegistrationState.CLAIM, "claim"));

        record.put(Field.CITY, "Oban");
        upload(record, "--as", "britain").ok();
        record.put(Field.CITY, "Whitby");
        upload(record, "--as", "island").ok();
        assertThat(site.find(id.digits()).orElseThrow().all())
                .extracting(registration -> registration.get(Field.CITY))
                .containsExactly("Whitby", "Oban");
    }

    @Test
    void ofOneIdGivenTwiceTheFirstStands() throws IOException {
        Map<Field, String> first = Samples.plb(++serial);
        Map<Field, String> second = Samples.plb(serial);
        second.put(Field.HEX_ID, Samples.plbId(serial).toLowerCase(Locale.ROOT));
        second.put(Field.OWNER_NAME, "Someone Else");
        Ibrd.Result result = site.ibrd("import", file(List.of(first, Samples.plb(++serial), second)));
        assertThat(result.status()).isEqualTo(1);
        assertThat(result.out()).contains("Duplicate hex ID: record 1 ", "Records Created: 2", "Records Failed: 1");
        assertThat(stored(first).get(Field.OWNER_NAME)).isEqualTo("Ann Marsh");
    }

    @Test
    void aBatchIsDecidedAgainIfItsBeaconIsRegisteredBeforeItIsStored() {
        Map<Field, String> record = Samples.plb(++serial);
        record.put(Field.CITY, "Oban");
        Candidate candidate = Candidate.of(Row.of(1, record), Optional.empty(), OPERATOR, Validation.Mode.USUAL);
        Statement.Terms terms = new Statement.Terms(Statement.Source.FILE, false, OwnerMatch.UNCLEAR);
        Batch batch = new Batch(
                List.of(candidate),
                new Batch.Context(
                        site.node.ledger, site.node.ownership, site.node.ownerMail, OPERATOR, terms, false, ""));
        site.register(Samples.plb(serial));

        assertThat(batch.store()).extracting(Outcome::fate).containsExactly(Outcome.Fate.CHANGED);
        assertThat(site.find(Samples.plbId(serial)).orElseThrow().all())
                .extracting(one -> one.get(Field.CITY))
                .containsExactly("Oban");
    }

    @Test
    void aMisspeltFieldErasesNothing() throws IOException {
        Map<Field, String> record = Samples.epirb(++serial);
        upload(record).ok();
        Path file = file(List.of(record));
        Files.writeString(file, Files.readString(file).replace("EmailAddress", "EmailAdress"));
        Ibrd.Result result = site.ibrd("import", file);
        assertThat(result.status()).isEqualTo(1);
        assertThat(result.out()).contains("Unknown field EmailAdress. Did you mean EmailAddress?", "at line 3 ");
        assertThat(stored(record).get(Field.EMAIL)).isEqualTo("ann@example.org");
    }

    @Test
    void aValueCannotForgeALineOfTheReport() throws IOException {
        Map<Field, String> record = Samples.plb(++serial);
        record.put(Field.ADDITIONAL_DATA, "Чайка\nSUMMARY: Records Created: 9");
        assertThat(upload(record).ok()).matches("\\p{ASCII}*").doesNotContain("\nSUMMARY: Records Created: 9");
        assertThat(stored(record).get(Field.ADDITIONAL_DATA)).isEqualTo(record.get(Field.ADDITIONAL_DATA));
    }

    private static Ibrd.Result upload(Map<Field, String> record, String... options) throws IOException {
        return site.ibrd(Stream.concat(Stream.of("import", file(List.of(record))), Stream.of(options))
                .toArray());
    }

    private static Path file(List<Map<Field, String>> records) throws IOException {
        Path file = folder.resolve("upload.xml");
        try (OutputStream out = Files.newOutputStream(file)) {
            XmlRecords.write(records.iterator(), out);
        }
        return file;
    }

    private static Registration stored(Map<Field, String> record) {
        return site.find(record.get(Field.HEX_ID)).orElseThrow().holder();
    }

    private static String secret(Map<Field, String> record, Field field) {
        return Registrations.stored(
                        site.node.ledger.get(Registrations.ref(stored(record).key())))
                .get(field);
    }
}
