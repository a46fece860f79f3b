package org.openibrd.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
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
import org.openibrd.beacon.HexIdBuilder;
import org.openibrd.beacon.Protocol;
import org.openibrd.db.Dialect;
import org.openibrd.ledger.Author;
import org.openibrd.ledger.Ref;
import org.openibrd.ledger.Transaction;
import org.openibrd.registry.Field;
import org.openibrd.registry.FieldType;
import org.openibrd.registry.Precondition;
import org.openibrd.registry.Registration;
import org.openibrd.registry.RegistrationKey;
import org.openibrd.registry.RegistrationState;
import org.openibrd.registry.RegistrationWriter;
import org.openibrd.registry.Registrations;
import org.openibrd.registry.Section;
import org.openibrd.sites.FirstCopy;
import org.openibrd.testing.Samples;
import org.openibrd.testing.TestSite;
import org.openibrd.text.RefusedException;

/** The same questions of both databases, which must give the same answers. */
@ParameterizedClass
@EnumSource(Dialect.class)
class SearchesTest {
    private static final Map<Dialect, TestSite> SITES = new EnumMap<>(Dialect.class);
    private static final String CODED = HexIdBuilder.of(Protocol.STANDARD_MMSI, 366)
            .mmsi("366123456")
            .unit(0)
            .encode()
            .digits();
    private static final String LONG_ID = "ADF5A34B12900000000FFFF";

    @TempDir
    static Path folder;

    private final TestSite site;
    private final Searches searches;

    SearchesTest(Dialect dialect) throws IOException {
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

    private static TestSite fill(TestSite site) {
        site.register(Samples.epirb(1));
        site.register(plb(2, "Пётр Иванов", Map.of(Field.CITY, "Мурманск", Field.PHONE1, "020 7946 0000 (evenings)")));
        site.register(plb(3, "O'Neil 100% \"Sea_Dog\"!", Map.of(Field.STATUS, "STOLEN", Field.PHONE1, "555 1234")));
        site.register(plb(
                4,
                "Li Smith-Jones",
                Map.of(Field.PRIMARY_NAME, "Игорь Васильев", Field.ADDITIONAL_DATA, "Two\nlines")));
        site.register(plb(5, "Goldsmith", Map.of(Field.HEX_ID, CODED, Field.MMSI, "232009999")));
        site.register(plb(6, "Zed Long", Map.of(Field.HEX_ID, LONG_ID, Field.REGISTRATION_NUMBER, "#kq_77x")));
        return site;
    }

    private static Map<Field, String> plb(int serial, String owner, Map<Field, String> more) {
        Map<Field, String> fields = Samples.plb(serial);
        fields.put(Field.OWNER_NAME, owner);
        fields.putAll(more);
        return fields;
    }

    /** Owners are given by the first three letters of their names, in the order of the names. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            VehicleName=ETOILE                      | Ann
            q=ETOILE                                | Ann
            MMSI=232 001234                         | Ann
            q=232 001234                            | Ann
            q=mabc 7                                | Ann
            q=ssr-123456                            | Ann
            Callsign=M?BC*                          | Ann
            q=#kq_77x                               | Zed
            VehicleRegistrationNumber=#k*           | Zed
            VehicleRegistrationNumber=#*            | Zed
            VehicleRegistrationNumber=#kq_7?x       | Zed
            VehicleRegistrationNumber=kq*           |
            q=*77x                                  | Zed
            CallSign=M_BC7                          |
            CallSign=MABC7%                         |
            MMSI=232009999                          | Gol
            MMSI=366123456                          | Gol
            q=366123456                             | Gol
            MMSI=*123*                              | Ann Gol
            OwnerName=ivanov                        | Пёт
            OwnerName=*ИВАН*                        | Пёт
            q=ivanov petr                           | Пёт
            q=vasilev                               | Li
            OwnerName=*smith*                       | Gol Li
            OwnerName=smith                         | Li
            OwnerName=smith*                        |
            OwnerName=*smith                        | Gol
            OwnerName=*smith*&BeaconCountryCode=366 | Gol
            OwnerName=li                            | Li
            OwnerName=*z*                           | Zed
            q=li                                    | Li
            OwnerName=*%*                           | O'N
            OwnerName=*_*                           | O'N
            OwnerName=*!                            | O'N
            OwnerName=*"sea*                        | O'N
            OwnerName=o’neil*                       | O'N
            OwnerName=' OR 1=1 --                   |
            CallSign=-                              |
            q=+44 20 7946 0000                      | Пёт
            q=+354 555 1234                         | O'N
            Phone1Num=7946 0000                     | Пёт
            Phone1Num=020*                          | Пёт
            PrimaryContactName=igor*                | Li
            City=murmansk                           | Пёт
            City=*m?n*k                             | Пёт
            City=*m?n*s                             |
            AdditionalData=two lines                | Li
            VehicleType=sail                        | Ann
            SpecialStatus=stolen                    | O'N
            BeaconRegType=EPIRB&SpecialStatus=active&BeaconCountryCode=232 | Ann
            BcnId15=ADF5A34B1290000                 | Zed
            BcnId15=adf5a*                          | Zed
            q=ADF5A34B129 00000000FFFF              | Zed
            LastEditDate=2001..&VehicleName=*       | Ann
            LastEditDate.to=2001-02-03              |
            InitialDate.from=2001-02&VehicleName=*  | Ann
            InitialDate=..2001                      |
            ConfirmPrintDate=2001..                 |
            """)
    void finds(String query, String owners) {
        assertThat(String.join(" ", owners(TestSite.OPERATOR, query + "&sort=OwnerName")))
                .isEqualTo(owners == null ? "" : owners);
    }

    @Test
    void takesEveryFieldButTheCredentialsAsAFilter() {
        Registration yacht = site.find(Samples.epirbId(1)).orElseThrow().holder();
        for (Field field : Field.values()) {
            if (field.section() == Section.CREDENTIALS) {
                assertThatThrownBy(() -> owners(TestSite.OPERATOR, field.id() + "=*"))
                        .isInstanceOf(RefusedException.class);
            } else {
                String value = yacht.has(field) ? yacht.get(field) : "1999";
                String term = field.type() == FieldType.TIME ? value.substring(0, 4) : value;
                assertThat(owners(TestSite.OPERATOR, field.id() + "=" + term).contains("Ann"))
                        .as(field.id())
                        .isEqualTo(yacht.has(field));
            }
        }
    }

    @Test
    void sortsAndPagesWithACount() {
        assertThat(owners(TestSite.OPERATOR, "sort=-OwnerName"))
                .containsExactly("Zed", "Пёт", "O'N", "Li", "Gol", "Ann");
        assertThat(owners(TestSite.OPERATOR, "sort=-MMSI")).startsWith("Gol", "Ann");
        for (String query : List.of("sort=OwnerName", "sort=OwnerName&Phone1Type=CELL")) {
            Searches.Results second = searches.page(TestSite.OPERATOR, criteria(query), 2, 4);
            assertThat(second.total()).isEqualTo(6);
            assertThat(second.records())
                    .extracting(found -> found.get(Field.OWNER_NAME))
                    .containsExactly("Пётр Иванов", "Zed Long");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "OwnrName=x, Did you mean OwnerName",
        "LastEditDate=2024-02-30, such as",
        "LastEditDate=2024..2020, Swap",
        "sort=City, sorted by"
    })
    void explainsAMistake(String query, String remedy) {
        assertThatThrownBy(() -> owners(TestSite.OPERATOR, query))
                .isInstanceOf(RefusedException.class)
                .hasMessageContaining(remedy);
    }

    @Test
    void keepsOwnersFromInspectorsAndOtherCountriesFromProviders() {
        Actor inspector = site.user("surveyor", Role.INSPECTOR);
        for (String query : List.of("OwnerName=*", "sort=OwnerName", "Phone1Num=7946", "OperatorId=*")) {
            assertThatThrownBy(() -> owners(inspector, query)).hasMessageContaining("may not see");
        }
        assertThat(owners(inspector, "q=marsh")).isEmpty();
        assertThat(owners(inspector, "q=+44 7700 900001")).isEmpty();
        assertThat(owners(inspector, "q=etoile")).containsExactly("");
        assertThat(owners(site.user("usa", Role.PROVIDER, 366), "OwnerName=*smith*"))
                .containsExactly("Gol");
        assertThatThrownBy(() -> owners(new Actor.Visitor(""), "q=etoile")).isInstanceOf(RefusedException.class);
    }

    @Test
    void followsEditsAndDropsWhatIsArchivedClosedOrErased() {
        Registration kept = site.register(plb(7, "Quentin", Map.of()));
        Ref ref = Registrations.ref(kept.key());
        site.node.ledger.update(transaction -> writer(transaction)
                .note(
                        transaction.get(ref),
                        Map.of(Field.ARCHIVED_AS_OF, kept.touched().toString()),
                        "archive"));
        assertThat(owners(TestSite.OPERATOR, "q=quentin")).isEmpty();
        assertThat(site.find(Samples.plbId(7))).isPresent();

        site.clock.move(Duration.ofMinutes(1));
        site.node.registry.edit(
                TestSite.OPERATOR, kept.key(), Map.of(Field.OWNER_NAME, "Quincy"), new Precondition.Any());
        site.node.registry.edit(
                TestSite.OPERATOR, kept.key(), Map.of(Field.OWNER_NAME, "Queenie"), new Precondition.Any());
        site.node.registry.edit(TestSite.OPERATOR, kept.key(), Map.of(Field.CITY, "Hull"), new Precondition.Any());
        assertThat(owners(TestSite.OPERATOR, "q=quincy")).isEmpty();
        assertThat(owners(TestSite.OPERATOR, "q=queenie")).containsExactly("Que");

        site.node.ledger.update(
                transaction -> writer(transaction).setState(kept.key(), RegistrationState.CLOSED, "sell"));
        assertThat(owners(TestSite.OPERATOR, "q=queenie")).isEmpty();

        RegistrationKey erased = site.register(plb(8, "Xavier", Map.of())).key();
        site.node.ledger.update(transaction -> transaction.erase(Registrations.ref(erased), Author.SYSTEM));
        assertThat(owners(TestSite.OPERATOR, "q=xavier")).isEmpty();
        if (site.node.database.dialect() == Dialect.SQLITE) {
            for (String index :
                    Stream.of(TextIndex.values()).map(each -> each.table).toList()) {
                String check = "INSERT INTO %1$s (%1$s, rank) VALUES ('integrity-check', 1)".formatted(index);
                site.node.database.update(handle -> handle.execute(check));
            }
        }
    }

    @Test
    void givesEachResultWithTheOtherRegistrationsOfItsBeacon() {
        Registration holder = site.register(plb(9, "Rita Rival", Map.of()));
        Ref claim = site.node.ledger.write(transaction -> writer(transaction)
                .create(holder.hexId(), plb(9, "Rolf Rival", Map.of()), RegistrationState.OPEN, "register")
                .ref());
        try {
            Searches.Results results = searches.page(TestSite.OPERATOR, criteria("OwnerName=*&sort=OwnerName"), 1, 50);
            assertThat(searches.withRivals(TestSite.OPERATOR, results))
                    .map(dossier -> dossier.all().stream()
                            .map(each -> each.get(Field.OWNER_NAME))
                            .toList())
                    .contains(List.of("Rita Rival", "Rolf Rival"), List.of("Rolf Rival", "Rita Rival"))
                    .anyMatch(names -> names.size() == 1);
        } finally {
            site.node.ledger.update(transaction -> List.of(claim, Registrations.ref(holder.key()))
                    .forEach(ref -> transaction.erase(ref, Author.SYSTEM)));
        }
    }

    @Test
    void saysNothingWithHalfACopy() {
        site.node.firstCopy.begin(new FirstCopy.Welcome(List.of(), 1));
        try {
            assertThatThrownBy(() -> owners(TestSite.OPERATOR, "q=etoile")).hasMessageContaining("still copying");
        } finally {
            site.node.firstCopy.finish();
        }
    }

    private static RegistrationWriter writer(Transaction transaction) {
        return new RegistrationWriter(transaction, TestSite.OPERATOR);
    }

    private List<String> owners(Actor actor, String query) {
        Searches.Results results = searches.page(actor, criteria(query), 1, 50);
        assertThat(results.records()).hasSize((int) results.total());
        return results.records().stream()
                .map(found ->
                        (found.get(Field.OWNER_NAME) + "   ").substring(0, 3).strip())
                .toList();
    }

    private static Criteria criteria(String query) {
        return Criteria.of(Arrays.stream(query.split("&"))
                .map(pair -> pair.split("=", 2))
                .map(pair -> Map.entry(pair[0], pair[1]))
                .toList());
    }
}
