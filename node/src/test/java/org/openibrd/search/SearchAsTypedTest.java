package org.openibrd.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import org.openibrd.auth.Actor;
import org.openibrd.auth.Role;
import org.openibrd.beacon.HexIdBuilder;
import org.openibrd.beacon.Protocol;
import org.openibrd.db.Dialect;
import org.openibrd.http.Params;
import org.openibrd.registry.Field;
import org.openibrd.registry.Registration;
import org.openibrd.testing.Http;
import org.openibrd.testing.Samples;
import org.openibrd.testing.TestSite;

/** What was stored, and the other ways in which a rescuer types it. */
@ParameterizedClass
@EnumSource(Dialect.class)
@Tag("slow")
class SearchAsTypedTest {
    /** A field, its value, what must find it, and after a second bar what must not. */
    private static final String FOUND = """
            OwnerName | Pat D'Arcy | DArcy; d’arcy; D Arcy; Mr. D'Arcy; Capt P DArcy; D'Arcy, Pat | tdar
            OwnerName | Els De La Rue | delarue; de-la-rue | sdela
            OwnerName | Rob Vanderbilt | Van der Bilt; van-der-bilt; Vander\u00adbilt; \u200eVanderbilt\u200f
            OwnerName | Jörg Schäfer | Schaefer; Schafer; joerg schafer; Scha\u0308fer
            OwnerName | Ute Koehler | Köhler
            OwnerName | Søren Ågård | Soeren Aagaard; Soren Agard
            OwnerName | Ευάγγελος Οικονόμου | Evangelos Oikonomou; ΟΙΚΟΝΟΜΟΥ
            OwnerName | Nikos Stavropoulos | Σταυρόπουλος
            OwnerName | 山田　太郎 | 山田太郎; 太郎 山田
            OwnerName | 鈴木一郎 | 鈴木 一郎
            OwnerName | さとう きょうこ | Sato Kyoko; サトウ; ｻﾄｳ
            OwnerName | 김 민준 | 김민준
            OwnerName | يحيى أُسامة | يحيي; اسامه; یحیی
            OwnerName | عبد الله | عبدالله
            OwnerName | Евгений Соловьёв | Solovyov; Solovev; Yevgeny; Evgeny; Evgenii; Соловьев
            OwnerName | Сергій Гончаренко | Serhii Honcharenko
            OwnerName | Петар Јовановић | Jovanovic; Jovanović
            OwnerName | Максим Алексеев | Maxim Alexeyev; Maksim Alekseev; Alekseyev
            OwnerName | Orkney Ferries Limited | Orkney Ferries Ltd; orkney ferries ltd. | Orkney Ferries Inc
            OwnerName | Gow Bros. & Co. Ltd | Gow Brothers and Company Limited; Gow Brothers
            OwnerName | Tasman Air Pty Ltd | Tasman Air Proprietary Limited
            OwnerName | Yukon Floats, Incorporated | Yukon Floats Inc.
            OwnerName | कमला | Kamala
            PrimaryContactName | Zoë Mac Leod | macleod
            VehicleName | St Brigid | St. Brigid; Saint Brigid; StBrigid; St-Brigid
            VehicleName | Saint-Malo | St Malo; saintmalo
            VehicleName | Wind Song IV | windsong; Wind Song 4; windsong4; wind song four | Wind Song 40; Wind Song 2
            VehicleName | Kestrel 3 | Kestrel III; Kestrel Ⅲ; Kestrel ٣ | Kestrel II
            VehicleName | Luz del Norte | SV Luz del Norte; S/V Luz del Norte; m.y. luz; the Luz del Norte | My Norte
            VehicleName | S/Y Aurora | SV Aurora; yacht Aurora; Aurora
            VehicleName | Salt & Pepper | Salt and Pepper; saltpepper
            VehicleRegistrationNumber | 9074729 | IMO 9074729; imo9074729; IMO No. 9074729; ٩٠٧٤٧٢٩
            VehicleRegistrationNumber | IMO 8814275 | 8814275; IMO: 8814275
            VehicleRegistrationNumber | ВН 5678 РХ | BH5678PX; bh-5678-px; ВН5678РХ
            VehicleRegistrationNumber | HP 4321 CB | НР4321СВ | NR4321SV
            MMSI | 232004567 | MMSI 232004567; mmsi:232 004 567; ２３２００４５６７
            CallSign | MXYZ9 | c/s MXYZ9; call sign mxyz9
            Phone1Num | 07700 900321 | \u202d07700 900321\u202c; 07700\u00a0900321; ٠٧٧٠٠٩٠٠٣٢١; 07700–900321; tel:+447700900321; +44 (0)7700 900321; 07700 900321 ext. 12
            Phone1Num | +31 (0)20 555 0199 | +31 20 555 0199; 0031205550199; 020 555 0199
            Phone1Num | +64 4 555 0177 | +64 (0)4 555 0177; (+64) 04 555 0177; 04 555 0177
            Phone1Num | 311234 | +298 311234
            EmailAddress | Kim.Lee@Example.net | kim.lee@example.net; mailto:KIM.LEE@example.net; Kim <kim.lee@example.net> | lee@example.net
            """;

    private static final Map<Dialect, TestSite> SITES = new EnumMap<>(Dialect.class);

    @TempDir
    static Path folder;

    private final TestSite site;
    private final Searches searches;

    private record Row(Field field, String stored, List<String> finds, List<String> misses) {}

    SearchAsTypedTest(Dialect dialect) throws IOException {
        if (!SITES.containsKey(dialect)) {
            SITES.put(dialect, fill(TestSite.found(folder, dialect.name().toLowerCase(Locale.ROOT), dialect)));
        }
        site = SITES.get(dialect);
        searches = new Searches(site.node.database, site.node.ledger, site.node.searchReadiness, site.node.journal);
    }

    @AfterAll
    static void close() {
        SITES.values().forEach(TestSite::close);
    }

    private static List<Row> rows() {
        return FOUND.lines()
                .map(line -> line.split(" \\| ", -1))
                .map(cells -> new Row(
                        Field.named(cells[0]).orElseThrow(),
                        cells[1],
                        List.of(cells[2].split("; ", -1)),
                        cells.length > 3 ? List.of(cells[3].split("; ", -1)) : List.of()))
                .toList();
    }

    private static TestSite fill(TestSite site) {
        int serial = 1;
        for (Row row : rows()) {
            register(site, serial++, row.field, row.stored);
        }
        for (String owner : List.of("Tom Hargreaves", "Sue Hargraves", "John Smyth", "Ali Muhammad", "Alexander Roe")) {
            register(site, serial++, Field.OWNER_NAME, owner);
        }
        register(site, serial++, Field.VEHICLE_NAME, "Mariposa Azul");
        register(site, serial, Field.PRIMARY_NAME, "Una Fairweather");
        site.register(aircraft(elt().registration("N12345"), "By tail"));
        site.register(aircraft(address("ADF7C7"), "By address"));
        return site.serve();
    }

    private static void register(TestSite site, int serial, Field field, String value) {
        Map<Field, String> fields = Samples.epirb(serial);
        fields.put(field, value);
        site.register(fields);
    }

    private static HexIdBuilder elt() {
        return HexIdBuilder.of(Protocol.AVIATION_USER, 366).unit(0);
    }

    private static HexIdBuilder address(String address) {
        return HexIdBuilder.of(Protocol.STANDARD_ADDRESS24, 366).address24(address);
    }

    private static Map<Field, String> aircraft(HexIdBuilder id, String owner) {
        Map<Field, String> fields = Samples.plb(1);
        fields.put(Field.HEX_ID, id.encode().digits());
        fields.put(Field.OWNER_NAME, owner);
        return fields;
    }

    @Test
    void findsEachFromTheOneBoxAndNothingElse() {
        SoftAssertions.assertSoftly(softly -> {
            for (Row row : rows()) {
                row.finds.forEach(typed -> softly.assertThat(found(Criteria.anything(typed), row.field))
                        .as(typed)
                        .containsExactly(row.stored));
                row.misses.forEach(typed -> softly.assertThat(found(Criteria.anything(typed), row.field))
                        .as(typed)
                        .doesNotContain(row.stored));
            }
        });
    }

    @Test
    void takesTheSameSpellingsInAField() {
        Map.of(
                        Field.OWNER_NAME, List.of("Schaefer", "Jörg Schäfer"),
                        Field.VEHICLE_NAME, List.of("SV Windsong 4", "Wind Song IV"),
                        Field.REGISTRATION_NUMBER, List.of("BH5678PX", "ВН 5678 РХ"),
                        Field.PHONE1, List.of("+31 20 555 0199", "+31 (0)20 555 0199"))
                .forEach((field, pair) -> assertThat(
                                found(Criteria.of(List.of(Map.entry(field.id(), pair.getFirst()))), field))
                        .containsExactly(pair.getLast()));
        assertThat(found(Criteria.of(List.of(Map.entry("OwnerName", "Schaef"))), Field.OWNER_NAME))
                .isEmpty();
    }

    @Test
    void offersMisspellingsApartWithTheirReasons() {
        Actor operator = TestSite.OPERATOR;
        assertThat(similar(operator, "Hargreavs"))
                .isEqualTo("The owner's name, Tom Hargreaves, differs from what was typed in one place. "
                        + "The owner's name, Sue Hargraves, differs from what was typed in two places.");
        assertThat(similar(operator, "Hargreaves")).contains("Hargraves").doesNotContain("Tom");
        assertThat(similar(operator, "Jhon Smith")).contains("John Smyth");
        assertThat(similar(operator, "Александр")).contains("Alexander Roe");
        assertThat(similar(operator, "Smth")).contains("John Smyth");
        assertThat(similar(operator, "Jahn")).contains("John Smyth");
        assertThat(similar(operator, "Mohammad")).contains("Ali Muhammad");
        assertThat(similar(operator, "Mohammed")).contains("Ali Muhammad", "two places");
        assertThat(similar(operator, "Fareweather")).contains("A contact's name, Una Fairweather");
        assertThat(similar(operator, "MV Maripossa")).contains("The vessel's name, Mariposa Azul");
        assertThat(similar(operator, "Mariposa Verde")).isEmpty();
    }

    @Test
    void guessesOnlyWithinTheRightsAndTheOtherCriteriaOfTheSearch() {
        Actor inspector = site.user("surveyor", Role.INSPECTOR);
        assertThat(similar(inspector, "Hargreavse") + similar(inspector, "Fareweather"))
                .isEmpty();
        assertThat(searches.page(inspector, Criteria.anything("kim.lee@example.net"), 1, 1)
                        .total())
                .isZero();
        assertThat(similar(inspector, "Maripossa")).contains("Mariposa");
        assertThat(similar(site.user("usa", Role.PROVIDER, 366), "Maripossa")).isEmpty();
        assertThat(similar(site.user("uk", Role.PROVIDER, Samples.COUNTRY), "N99999"))
                .isEmpty();
        for (String filter : List.of("VehicleName", "City")) {
            Criteria criteria = Criteria.of(List.of(Map.entry("q", "Hargreavse"), Map.entry(filter, "Nowhere")));
            assertThat(similar(TestSite.OPERATOR, criteria)).isEmpty();
        }
    }

    @Test
    void showsGuessesAtTheDeskAndInTheApiWithoutCountingThem() {
        Http desk = Http.as(site, "desk", Role.SAR);
        assertThat(desk.follow(desk.post("/desk", "q", "Maripossa")).text())
                .contains("0 records", "Similar records", "Mariposa Azul, differs");
        var answer = Http.api(site, "rcc", Role.SAR)
                .get("/api/v1/beacons?q=" + Params.encode("N99999"))
                .json();
        assertThat(answer.get("total").asInt()).isZero();
        assertThat(answer.get("similar").toString())
                .contains(address("ADF7C7").encode().digits(), "US tail number N99999");
    }

    @Test
    void offersAUsAircraftByItsOtherIdentity() {
        assertThat(similar(TestSite.OPERATOR, "a061d9")).contains("N12345");
        Http api = Http.api(site, "rcc", Role.SAR);
        assertThat(api.get("/api/v1/beacons/" + address("A061D9").encode().digits())
                        .expect(404)
                        .body())
                .contains(elt().registration("N12345").encode().digits(), "same-identity");
        assertThat(api.get("/api/v1/beacons/"
                                + elt().registration("N99999").encode().digits())
                        .expect(404)
                        .body())
                .contains(address("ADF7C7").encode().digits(), "same-identity");
    }

    @Test
    void takesAnyText() {
        for (String typed : List.of(
                "\u200b",
                "ь",
                "&",
                "SV -",
                "Mr &",
                "[a-z]",
                "a@",
                "\"@x",
                "+0",
                "😀",
                "ー",
                "ä ".repeat(127),
                "Щёлковский ".repeat(8),
                "abcdefghij".repeat(25),
                "IMO ---",
                "sv ?",
                "Mr ь x",
                "NEAR(a b)")) {
            Criteria criteria = Criteria.anything(typed);
            assertThat(similar(TestSite.OPERATOR, criteria)).as(typed).isEmpty();
            for (Field field : List.of(Field.OWNER_NAME, Field.VEHICLE_NAME, Field.CALL_SIGN, Field.PHONE1)) {
                assertThat(found(Criteria.of(List.of(Map.entry(field.id(), typed))), Field.OWNER_NAME))
                        .as(typed)
                        .doesNotContain("Tom Hargreaves");
            }
        }
    }

    private List<String> found(Criteria criteria, Field field) {
        List<Registration> records =
                searches.page(TestSite.OPERATOR, criteria, 1, 50).records();
        return records.stream().map(record -> record.get(field)).toList();
    }

    private String similar(Actor actor, String typed) {
        return similar(actor, Criteria.anything(typed));
    }

    private String similar(Actor actor, Criteria criteria) {
        return searches.similar(actor, criteria, searches.page(actor, criteria, 1, 50)).stream()
                .map(Similar::reason)
                .collect(Collectors.joining(" "));
    }
}
