package org.openibrd.api;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.openibrd.auth.Actor;
import org.openibrd.auth.Role;
import org.openibrd.beacon.HexId;
import org.openibrd.beacon.HexIdBuilder;
import org.openibrd.beacon.Protocol;
import org.openibrd.db.Dialect;
import org.openibrd.http.Params;
import org.openibrd.registry.BeaconKind;
import org.openibrd.registry.Field;
import org.openibrd.registry.PointOfContact;
import org.openibrd.registry.Policy;
import org.openibrd.registry.Precondition;
import org.openibrd.registry.Registration;
import org.openibrd.registry.RegistrationKey;
import org.openibrd.registry.RegistrationState;
import org.openibrd.registry.RegistrationWriter;
import org.openibrd.registry.Registrations;
import org.openibrd.testing.Http;
import org.openibrd.testing.Samples;
import org.openibrd.testing.TestSite;

/** What has gone wrong with look-ups in real registries, asked of the API on both databases. */
@ParameterizedClass
@EnumSource(Dialect.class)
class LookUpCasesTest {
    private static final String LADY_MARY = "ADCE02A8F04106D";
    private static final Map<Dialect, TestSite> SITES = new EnumMap<>(Dialect.class);

    @TempDir
    static Path folder;

    private final TestSite site;
    private final Http sar;

    LookUpCasesTest(Dialect dialect) throws IOException {
        if (!SITES.containsKey(dialect)) {
            TestSite made = TestSite.found(folder, dialect.name().toLowerCase(Locale.ROOT), dialect)
                    .serve();
            Stream.of(LADY_MARY, "1D0EA08C52FFBFF", "2024F72524FFBFF").forEach(id -> made.register(vessel(id)));
            SITES.put(dialect, made);
        }
        site = SITES.get(dialect);
        sar = Http.api(site, "rcc", Role.SAR);
    }

    @AfterAll
    static void close() {
        SITES.values().forEach(TestSite::close);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ADCE02A8FC4106D  | ADCE02A8F04106D | look-alike       | Digit 10 is 0, not C, which look alike.
            1DOEAO8C52FFBFF  | 1D0EA08C52FFBFF | letter-for-digit | Letters were read as
            1DOEAO8C53FFBFF  | 1D0EA08C52FFBFF | wrong-digit      | Digit 10 is 2, not 3. Letters
            ADCE02A8F0410XD  | ADCE02A8F04106D | wrong-digit      | Digit 14 is 6, not X.
            FDCE02A8F04106D  | ADCE02A8F04106D | wrong-digit      | Digit 1 is A, not F.
            ADCE028AF04106D  | ADCE02A8F04106D | swapped-digits   | Digits 7 and 8
            ADCE02AF04106D   | ADCE02A8F04106D | dropped-digit    | Digit 8, 8, is missing
            ADCE02A8F04106   | ADCE02A8F04106D | dropped-digit    | Digit 15, D, is missing
            ADCE022A8F04106D | ADCE02A8F04106D | extra-digit      | Digit 7 of what was typed, 2,
            ADCE02ABF04706D  | ADCE02A8F04106D | two-look-alikes  | Digit 8 is 8, not B. Digit 12 is 1, not 7.
            """)
    void offersTheRecordThatWasMeantAsAGuess(String typed, String meant, String kind, String reason) {
        JsonNode problem = get(sar, typed).expect(404).json();
        assertThat(problem.at("/nearMatches/0/hexId").asText()).isEqualTo(meant);
        assertThat(problem.at("/nearMatches/0/kind").asText()).isEqualTo(kind);
        assertThat(problem.at("/nearMatches/0/reason").asText()).contains(reason);
        assertThat(problem.at("/decoded/input").asText()).isEqualTo(typed);
        assertThat(problem.at("/registry/country").isInt()).isTrue();
        assertThat(problem.toString()).doesNotContain("Marsh");
    }

    @ParameterizedTest
    @CsvSource({
        "1d0ea 08c52 ffbff, 1D0EA08C52FFBFF",
        "90127B92922BC022FF103504422535, 2024F72524FFBFF",
        "2024F7252457804, 2024F72524FFBFF"
    })
    void findsAnIdInGroupsOrWithAPosition(String typed, String id) {
        assertThat(get(sar, typed).expect(200).json().get("hexId").asText()).isEqualTo(id);
    }

    @Test
    void findsA23DigitIdAndItsCutByEachOther() {
        site.register(vessel("ADF5A34B12900000000FFFF"));
        site.register(vessel("ADF5A34B5670000"));
        assertThat(get(sar, "ADF5A34B1290000").json().get("hexId").asText()).isEqualTo("ADF5A34B12900000000FFFF");
        assertThat(get(sar, "ADF5A34B56700000000FFFF").json().get("hexId").asText())
                .isEqualTo("ADF5A34B5670000");
        assertThat(guesses(sar, "ADF5A34B12900000000FFFE")).containsExactly("ADF5A34B12900000000FFFF");
        assertThat(guesses(sar, "ADF5A3B12900000000FFFF")).containsExactly("ADF5A34B12900000000FFFF");
    }

    /** The tenth digit holds both the end of the serial number and the start of the position. */
    @Test
    void offersTheTrueRecordWhenASlipPassesForANeighboursPosition() {
        String meant = site.register(Samples.plb(800)).hexId().digits();
        String neighbour = site.register(Samples.plb(801)).hexId().digits();
        JsonNode record = get(sar, meant.substring(0, 9) + "3" + meant.substring(10))
                .expect(200)
                .json();
        assertThat(record.get("hexId").asText()).isEqualTo(neighbour);
        assertThat(record.get("nearMatches").findValuesAsText("hexId")).contains(meant);
    }

    @Test
    void offersTheSameVesselUnderAnotherId() {
        Map<Field, String> fields = Samples.epirb(900);
        fields.put(Field.MMSI, "232777888");
        site.register(fields);
        String recoded = HexIdBuilder.of(Protocol.STANDARD_MMSI, 232)
                .mmsi("232777888")
                .unit(0)
                .encode()
                .digits();
        JsonNode match = get(sar, recoded).expect(404).json().at("/nearMatches/0");
        assertThat(match.get("hexId").asText()).isEqualTo(Samples.epirbId(900));
        assertThat(match.get("reason").asText()).contains("same MMSI, 232777888");
    }

    @Test
    void offersAProviderOnlyItsOwnCountries() {
        Http provider = Http.api(site, "uk", Role.PROVIDER, 232);
        assertThat(guesses(provider, "1DOEAO8C52FFBFF")).contains("1D0EA08C52FFBFF");
        assertThat(guesses(provider, "ADCE02A8F04106")).isEmpty();
        get(provider, "ADCE02A8FC4106D").expect(403);
    }

    @Test
    void namesTheRegistryOfACountryThatKeepsItsOwn() {
        String key = site.node.policies.save(
                TestSite.OPERATOR, new PointOfContact("", "Southern Register", "+61 2 5550 0100", "", "", ""));
        site.node.policies.set(
                TestSite.OPERATOR, List.of(new Policy(503, BeaconKind.PLB, Policy.Registrar.ELSEWHERE, key, true)));
        JsonNode problem = get(
                        sar,
                        HexIdBuilder.of(Protocol.STANDARD_PLB, 503)
                                .tac(300)
                                .serial(1)
                                .encode()
                                .digits())
                .expect(404)
                .json();
        assertThat(problem.at("/registry/contact/phone").asText()).isEqualTo("+61 2 5550 0100");
        assertThat(problem.get("detail").asText()).contains("Australia", "keeps its own registry", "Southern Register");
    }

    @Test
    void showsARivalClaimAndABuyerInLookUpsAndSearches() {
        Map<Field, String> fields = Samples.epirb(1000);
        fields.putAll(Map.of(Field.STATUS, "SOLD", Field.BUYER_CONTACT, "Cora Reed, 555 0199"));
        HexId id = site.register(fields).hexId();
        site.node.ledger.update(transaction -> new RegistrationWriter(transaction, new Actor.Visitor(""))
                .create(id, Map.of(Field.OWNER_NAME, "Cora Reed"), RegistrationState.CLAIM, "claim"));
        JsonNode record = get(sar, id.digits()).json();
        assertThat(record.at("/fields/BuyerContact").asText()).contains("555 0199");
        assertThat(record.at("/otherClaims/0/fields/OwnerName").asText()).isEqualTo("Cora Reed");
        JsonNode found = sar.get("/api/v1/beacons?OwnerName=*reed*").expect(200).json();
        assertThat(found.get("total").asInt()).isEqualTo(1);
        assertThat(found.at("/records/0/otherClaims/0/fields/OwnerName").asText())
                .isEqualTo("Ann Marsh");
    }

    @Test
    void findsARecordIdleSince2013AndOffersItForATypo() {
        Registration old = site.register(Samples.plb(2013));
        String then = "2013-04-05T06:07:08Z";
        site.node.ledger.update(transaction -> new RegistrationWriter(transaction, TestSite.OPERATOR)
                .note(
                        transaction.get(Registrations.ref(old.key())),
                        Map.of(Field.LAST_EDIT_DATE, then, Field.ARCHIVED_AS_OF, then),
                        "archive"));
        JsonNode record = get(sar, Samples.plbId(2013)).expect(200).json();
        assertThat(record.get("stale").asBoolean()).isTrue();
        assertThat(record.get("archived").asBoolean()).isTrue();
        assertThat(guesses(sar, Samples.plbId(2012))).contains(Samples.plbId(2013));
    }

    @Test
    void pagesASearchAndLogsEveryQuery() {
        Http script = Http.api(site, "script", Role.SAR);
        JsonNode first = script.get("/api/v1/beacons?VehicleName=ETOILE&MMSI=232+001234&size=1")
                .expect(200)
                .json();
        JsonNode second = script.get(first.get("next").asText()).json();
        assertThat(second.at("/records/0/hexId").asText())
                .isGreaterThan(first.at("/records/0/hexId").asText());
        get(script, "ADCE02A8FC4106D");
        script.get("/api/v1/beacons/export?q=" + LADY_MARY).expect(200);
        site.node.journal.flush();
        List<String> events = site.node.database.read(
                handle -> handle.select("SELECT event FROM journal WHERE kind = 'QUERY' AND who = 'script'")
                        .mapTo(String.class)
                        .list());
        assertThat(events).containsExactlyInAnyOrder("search", "search", "look-up", "near matches", "search export");
    }

    @Test
    void tellsTheHistoryWithOldAndNewValues() {
        RegistrationKey key = site.register(Samples.plb(3000)).key();
        site.node.registry.edit(TestSite.OPERATOR, key, Map.of(Field.OWNER_NAME, "Ann Moor"), new Precondition.Any());
        String path = "/api/v1/beacons/" + Samples.plbId(3000) + "/history";
        assertThat(sar.get(path).expect(200).json().at("/changes/1/fields/0").toString())
                .isEqualTo("{\"field\":\"OwnerName\",\"old\":\"Ann Marsh\",\"new\":\"Ann Moor\"}");
        assertThat(Http.api(site, "surveyor", Role.INSPECTOR)
                        .get(path)
                        .expect(200)
                        .body())
                .doesNotContain("Ann");
    }

    private static Map<Field, String> vessel(String id) {
        Map<Field, String> fields = Samples.epirb(1);
        fields.put(Field.HEX_ID, id);
        return fields;
    }

    private static List<String> guesses(Http who, String typed) {
        return get(who, typed).expect(404).json().get("nearMatches").findValuesAsText("hexId");
    }

    private static Http.Response get(Http who, String typed) {
        return who.get("/api/v1/beacons/" + Params.encode(typed));
    }
}
