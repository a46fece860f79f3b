package org.openibrd.search;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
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
import org.openibrd.db.Dialect;
import org.openibrd.ledger.Author;
import org.openibrd.registry.Field;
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
        SearchRows rows = new SearchRows(site.node.database, false);
        int found = 0;
        for (String term : terms) {
            for (Criterion criterion :
                    List.of(new Criterion.Anything(term), new Criterion.Term(Field.OWNER_NAME, term))) {
                long[] scanned = rows.ids(
                        new SearchSql(rows, TestSite.OPERATOR, false).where(List.of(criterion)), " ORDER BY id");
                assertThat(rows.ids(
                                new SearchSql(rows, TestSite.OPERATOR, true).where(List.of(criterion)), " ORDER BY id"))
                        .as("%s", criterion)
                        .isEqualTo(scanned);
                found += scanned.length;
            }
        }
        assertThat(found).isGreaterThan(COUNT);
    }

    @Test
    void offersANameOfSeveralWordsThatIsTypedAsOneWithAnyMistake() {
        register(COUNT + 1, "Pat O'Flynn");
        register(COUNT + 2, "Kim Ten Hooft");
        register(COUNT + 3, "Max Zu Mott Witz");
        Searches searches = new Searches(site.node.database, site.node.ledger, site.node.firstCopy, site.node.journal);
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

        if (site.node.database.dialect() == Dialect.SQLITE) {
            site.close();
            String file = Files.readString(site.node.config.sqliteFile().orElseThrow(), ISO_8859_1);
            site.open();
            assertThat(List.of("zzyq", "xyz", "plugh")).noneMatch(file::contains);
        }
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
