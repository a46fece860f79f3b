package org.openibrd.search;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import org.openibrd.auth.Actor;
import org.openibrd.auth.Role;
import org.openibrd.db.Dialect;
import org.openibrd.ledger.Author;
import org.openibrd.owners.Uses;
import org.openibrd.registry.Field;
import org.openibrd.registry.Registration;
import org.openibrd.registry.RegistrationKey;
import org.openibrd.registry.RegistrationWriter;
import org.openibrd.registry.Registrations;
import org.openibrd.testing.Samples;
import org.openibrd.testing.TestSite;

/** The index of words loses no match, and keeps no name. */
@ParameterizedClass
@EnumSource(Dialect.class)
@Tag("slow")
class WordIndexTest {
    private static final int COUNT = 400;
    private static final List<String> SYLLABLES = List.of("ber", "ber", "a", "de", "la", "son", "van", "ö", "ii", "7");
    private static final List<String> JOINTS = List.of("", "", "", "", "", " ", " ", "-", "'", ". ");
    private static final List<String> NAMES = names();
    private static final Map<Dialect, TestSite> SITES = new EnumMap<>(Dialect.class);

    @TempDir
    static Path folder;

    private final TestSite site;

    WordIndexTest(Dialect dialect) throws IOException {
        if (!SITES.containsKey(dialect)) {
            SITES.put(dialect, fill(TestSite.found(folder, dialect.name().toLowerCase(Locale.ROOT), dialect)));
        }
        site = SITES.get(dialect);
    }

    @AfterAll
    static void close() {
        SITES.values().forEach(TestSite::close);
    }

    /** Few syllables, divided in every way, so that the words of one name are pieces of the words of others. */
    private static List<String> names() {
        Random random = new Random(1);
        return IntStream.range(0, COUNT)
                .mapToObj(name -> IntStream.range(0, 6)
                        .mapToObj(part -> pick(SYLLABLES, random) + pick(JOINTS, random))
                        .collect(Collectors.joining())
                        .strip())
                .toList();
    }

    private static String pick(List<String> all, Random random) {
        return all.get(random.nextInt(all.size()));
    }

    private static TestSite fill(TestSite site) throws IOException {
        List<Field> fields = List.copyOf(Samples.plb(1).keySet());
        List<String> lines = new ArrayList<>();
        lines.add(String.join("\t", fields.stream().map(Field::id).toList()));
        for (String name : NAMES) {
            Map<Field, String> record = Samples.plb(lines.size());
            record.put(Field.OWNER_NAME, name);
            lines.add(String.join("\t", fields.stream().map(record::get).toList()));
        }
        site.ibrd("import", Files.write(folder.resolve("list.tsv"), lines));
        new TailIndexer(site.node.database, site.node.ledger).index();
        assertThat(Tail.of(site.node.database).isEmpty()).isTrue();
        return site;
    }

    @Test
    void findsWhatAScanFinds() {
        Random random = new Random(2);
        List<String> terms = new ArrayList<>(List.of("ber", "*ber*", "*ber*son*", "van ber", "a-d", "de?a*"));
        for (String name : NAMES.subList(0, 40)) {
            String piece = name.substring(random.nextInt(3), name.length() - random.nextInt(3));
            terms.addAll(List.of(name, piece, "*" + piece + "*", piece.replaceAll("[ '.-]", "")));
        }
        SearchRows rows = new SearchRows(site.node.database);
        int found = 0;
        for (String term : terms) {
            for (Criterion criterion :
                    List.of(new Criterion.Anything(term), new Criterion.Term(Field.OWNER_NAME, term))) {
                long[] scanned = rows.ids(
                        SearchSql.of(rows, TestSite.OPERATOR).scanning().where(List.of(criterion)), " ORDER BY id");
                assertThat(rows.ids(SearchSql.of(rows, TestSite.OPERATOR).where(List.of(criterion)), " ORDER BY id"))
                        .as("%s", criterion)
                        .isEqualTo(scanned);
                found += scanned.length;
            }
        }
        assertThat(found).isGreaterThan(COUNT);
    }

    @Test
    void findsAnyPartOfAPhoneNumber() {
        String number = "358917263540";
        Map<Field, String> fields = Samples.plb(COUNT + 10);
        fields.put(Field.PHONE1, "+" + number);
        RegistrationKey key = site.register(fields).key();
        for (int start = 0; start < number.length() - 1; start++) {
            for (int end = start + 2; end <= number.length(); end++) {
                String part = number.substring(start, end);
                assertThat(found(TestSite.OPERATOR, new Criterion.Term(Field.PHONE1, part)))
                        .as(part)
                        .contains(key);
            }
        }
    }

    @Test
    void offersANameOfSeveralWordsThatIsTypedAsOneWithAnyMistake() {
        register(COUNT + 1, "Pat O'Flynn");
        register(COUNT + 2, "Kim Ten Hooft");
        register(COUNT + 3, "Max Zu Mott Witz");
        Searches searches = searches();
        Map.of("oflynn", "Pat", "tenhooft", "Kim", "zumottwitz", "Max").forEach((stored, given) -> {
            for (String slip : MisspellingTest.slips(stored)) {
                Criteria criteria = Criteria.anything(slip);
                Searches.Results results = searches.page(TestSite.OPERATOR, criteria, 1, 50);
                assertThat(results.total() > 0
                                || searches.similar(TestSite.OPERATOR, criteria, results).stream()
                                        .anyMatch(guess -> guess.reason().contains(given)))
                        .as(slip)
                        .isTrue();
            }
        });
    }

    @Test
    void aWordLeavesWithTheLastNameThatHasIt() throws IOException {
        RegistrationKey first = register(COUNT + 4, "Yvo Xyzzyqux");
        RegistrationKey second = register(COUNT + 5, "Ugo Xyzzyqux");
        RegistrationKey third = register(COUNT + 6, "Ugo Xyzzyqux");
        erase(first);
        assertThat(words()).contains("xyzzyqux", "ugo").doesNotContain("yvo");
        site.node.ledger.update(transaction -> new RegistrationWriter(transaction, TestSite.OPERATOR)
                .edit(
                        transaction.get(Registrations.ref(third)),
                        Map.of(Field.OWNER_NAME, "Ida Plugh", Field.PRIMARY_NAME, "Xyzzyqux"),
                        "edit"));
        erase(second);
        assertThat(words()).contains("xyzzyqux", "plugh").doesNotContain("ugo");
        erase(third);
        assertThat(words()).doesNotContain("xyzzyqux", "plugh");
        assertGoneFromTheFile("zzyq", "xyz", "plugh");
    }

    private void assertGoneFromTheFile(String... pieces) throws IOException {
        if (site.node.database.dialect() == Dialect.SQLITE) {
            site.close();
            String file = Files.readString(site.node.config.sqliteFile().orElseThrow(), ISO_8859_1);
            site.open();
            assertThat(List.of(pieces)).noneMatch(file::contains);
        }
    }

    @Test
    void findsTheCraftOfAFurtherUseUntilItIsErased() throws IOException {
        RegistrationKey key = register(COUNT + 7, "Ida Holm");
        addUse(key, Map.of("VehicleName", "Qwokka Två", "CallSign", "2ZQX7", "MMSI", "232009876"));
        addUse(key, Map.of("VehicleRegistrationNumber", "G-QZWV"));
        Actor inspector = site.user("port", Role.INSPECTOR);
        for (String typed :
                List.of("qwokka", "SV Qwokka", "qwok*", "qw", "2zqx7", "232 009 876", "G-QZWV", "gqzwv", "g qzwv")) {
            assertThat(found(TestSite.OPERATOR, new Criterion.Anything(typed)))
                    .as(typed)
                    .containsExactly(key);
            assertThat(found(inspector, new Criterion.Anything(typed)))
                    .as(typed)
                    .isEmpty();
        }
        Map.of(Field.VEHICLE_NAME, "qwokka tva", Field.CALL_SIGN, "2ZQX 7", Field.REGISTRATION_NUMBER, "gqzwv")
                .forEach((field, typed) -> {
                    assertThat(found(TestSite.OPERATOR, new Criterion.Term(field, typed)))
                            .as(typed)
                            .containsExactly(key);
                    assertThat(found(inspector, new Criterion.Term(field, typed)))
                            .as(typed)
                            .isEmpty();
                });
        assertThat(found(TestSite.OPERATOR, new Criterion.Term(Field.CALL_SIGN, "G-QZWV")))
                .isEmpty();
        Criteria slip = Criteria.anything("qwokak");
        assertThat(searches().similar(TestSite.OPERATOR, slip, searches().page(TestSite.OPERATOR, slip, 1, 50)))
                .anyMatch(guess -> guess.reason().contains("further use, Qwokka Två"));

        erase(register(COUNT + 8, "Qwokka"));
        assertThat(words()).contains("qwokka");
        erase(key);
        assertThat(words()).doesNotContain("qwokka", "gqzwv");
        assertGoneFromTheFile("wokk", "qzwv", "zqx");
    }

    @Test
    void neitherFindsNorShowsWhatAFormerOwnerLeft() {
        Map<Field, String> fields = Samples.plb(COUNT + 9);
        fields.putAll(Map.of(
                Field.THIRD_NAME,
                "Tess Thyrd",
                Field.THIRD_PHONE1,
                "+44 7400 333333",
                Field.THIRD_PHONE1_TYPE,
                "CELL"));
        RegistrationKey key = site.register(fields).key();
        addUse(key, Map.of("VehicleName", "Puffin"));
        // As release 1.0.0 writes a new owner.
        site.node.ledger.update(transaction -> new RegistrationWriter(transaction, TestSite.OPERATOR)
                .edit(
                        transaction.get(key.ref()),
                        Map.of(
                                Field.OWNER_NAME,
                                "Zed Buyer",
                                Field.PHONE1,
                                "+44 20 7946 0999",
                                Field.EMAIL,
                                "zed@example.org"),
                        "edit"));
        addUse(key, Map.of("VehicleName", "Tern"));

        for (String left : List.of("Puffin", "Thyrd", "+44 7400 333333")) {
            assertThat(found(TestSite.OPERATOR, new Criterion.Anything(left)))
                    .as(left)
                    .isEmpty();
        }
        Registration shown = searches()
                .page(TestSite.OPERATOR, Criteria.anything("Tern"), 1, 50)
                .records()
                .getFirst();
        assertThat(SearchResult.of(shown).ofFurtherUses(Field.VEHICLE_NAME)).containsExactly("Tern");
        assertThat(shown.has(Field.THIRD_NAME)).isFalse();
    }

    private Searches searches() {
        return new Searches(site.node.database, site.node.ledger, site.node.searchReadiness, site.node.journal);
    }

    private List<RegistrationKey> found(Actor actor, Criterion criterion) {
        SearchRows rows = new SearchRows(site.node.database);
        return rows.read(rows.ids(SearchSql.of(rows, actor).where(List.of(criterion)), ""))
                .map(Registration::key)
                .toList();
    }

    private void addUse(RegistrationKey key, Map<String, String> fields) {
        Map<String, String> typed = new HashMap<>(fields);
        typed.put("environment", "maritime");
        new Uses(site.node.ledger, site.node.policies, site.node.saves).add(TestSite.OPERATOR, key, typed);
    }

    @Test
    void takesAWordOfAnyLength() {
        String key = NameKey.of(List.of("a".repeat(3_000) + "7".repeat(3_000)));
        assertThat(NameKey.words(key)).hasSize(12).allMatch(word -> word.length() == 500);
    }

    private RegistrationKey register(int serial, String owner) {
        Map<Field, String> fields = Samples.plb(serial);
        fields.put(Field.OWNER_NAME, owner);
        return site.register(fields).key();
    }

    private void erase(RegistrationKey key) {
        site.node.ledger.update(transaction -> transaction.erase(Registrations.ref(key), Author.SYSTEM));
    }

    private List<String> words() {
        return site.node.database.read(handle -> handle.select("SELECT word FROM search_word")
                .mapTo(String.class)
                .list());
    }
}
