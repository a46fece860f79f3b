package org.openibrd.rescue;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openibrd.app.Node;
import org.openibrd.beacon.Beacon;
import org.openibrd.beacon.HexId;
import org.openibrd.db.Dialect;
import org.openibrd.registry.Field;
import org.openibrd.registry.Registration;
import org.openibrd.registry.RegistrationState;
import org.openibrd.registry.RegistrationWriter;
import org.openibrd.registry.Registrations;
import org.openibrd.sample.SampleRegistrations;
import org.openibrd.testing.TestSite;

/**
 * Every one-digit typo of 1,000 IDs among 100,000 records. The guesses of all 225,000 or more are checked; a sample of
 * them also goes through the database, and all do with {@code -Dtypos=all}, which takes minutes.
 */
@Tag("slow")
class TyposTest {
    private static final int RECORDS = 100_000;
    private static final int EVERY = "all".equals(System.getProperty("typos")) ? 1 : 47;

    @Test
    void everyTypoOffersTheTrueRecordUnlessItIsRegisteredItself(@TempDir Path folder) throws IOException {
        try (TestSite site = TestSite.found(folder, "north", Dialect.SQLITE)) {
            List<HexId> ids = register(site);
            Set<HexId> registered = Set.copyOf(ids);
            Set<HexId> cuts = ids.stream().map(HexId::cut).collect(Collectors.toSet());
            Node node = site.node;
            LookUpService lookUpService = new LookUpService(
                    node.lookUps,
                    new NearMatches(node.database, node.ledger, node.firstCopy, node.journal),
                    node.policies,
                    node.searchReadiness);
            int tried = 0;
            for (int index = 0; index < RECORDS; index += RECORDS / 1_000) {
                HexId id = ids.get(index);
                for (String typo : typos(id.digits())) {
                    assertThat(new Typos(typo).guesses().get(id.cut().digits()))
                            .as(typo)
                            .isNotNull();
                    // A typo that finds a neighbour takes another path, on which the guesses could be skipped.
                    boolean finds = Beacon.decode(typo)
                            .hexId()
                            .map(HexId::cut)
                            .filter(cut -> cuts.contains(cut) && !cut.equals(id.cut()))
                            .isPresent();
                    if ((tried++ % EVERY == 0 || finds) && !registered.contains(new HexId(typo))) {
                        assertThat(offered(lookUpService.ask(TestSite.OPERATOR, typo)))
                                .as(typo)
                                .contains(id);
                    }
                }
            }
            assertThat(tried).isGreaterThanOrEqualTo(225_000);
        }
    }

    /** Only the IDs matter here, so the records are bare, and quick to write. */
    private static List<HexId> register(TestSite site) {
        List<HexId> ids = SampleRegistrations.stream(RECORDS, 2009)
                .map(fields -> new HexId(fields.get(Field.HEX_ID)))
                .toList();
        for (int from = 0; from < RECORDS; from += 10_000) {
            List<HexId> batch = ids.subList(from, from + 10_000);
            site.node.ledger.update(transaction -> {
                transaction.startingWith(
                        Registrations.TYPE,
                        batch.stream().map(Registrations::prefix).toList());
                RegistrationWriter writer = new RegistrationWriter(transaction, TestSite.OPERATOR);
                batch.forEach(
                        id -> writer.create(id, Map.of(Field.OWNER_NAME, "Ann"), RegistrationState.OPEN, "upload"));
            });
        }
        return ids;
    }

    private static List<String> typos(String id) {
        return IntStream.range(0, id.length())
                .boxed()
                .flatMap(at -> "0123456789ABCDEF"
                        .chars()
                        .mapToObj(digit -> id.substring(0, at) + (char) digit + id.substring(at + 1)))
                .filter(typo -> !typo.equals(id))
                .toList();
    }

    private static Stream<HexId> offered(LookUpResult result) {
        return Stream.concat(
                result.answer() instanceof Answer.Found found
                        ? found.dossier().all().stream().map(Registration::hexId)
                        : Stream.empty(),
                result.nearMatches().stream().map(NearMatch::hexId));
    }
}
