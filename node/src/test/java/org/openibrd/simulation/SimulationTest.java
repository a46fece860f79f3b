package org.openibrd.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class SimulationTest {
    private static final int SEEDS = 200;

    @Test
    void noSeedBreaksAnInvariant() {
        assertThat(LongStream.rangeClosed(1, SEEDS)
                        .parallel()
                        .mapToObj(Simulation::failure)
                        .flatMap(Optional::stream))
                .isEmpty();
    }

    @Test
    void aSeedReplaysCallForCall() {
        assertThat(trace(1)).isEqualTo(trace(1)).isNotEqualTo(trace(2));
    }

    @Test
    void theSeedsMeetEveryKindOfTrouble() {
        List<String> unseen = new ArrayList<>(List.of(
                "partition", "one-way cuts", "is killed", "is restored", "is copied", "jumps", "~~", "retries"));
        unseen.addAll(
                List.of("getObjects ahead", "finishes the first copy", "gives up the first copy", "finishes sync now"));
        unseen.addAll(
                List.of("after a snapshot", "chunk is damaged", "settled a fork since", "no longer has that snap"));
        unseen.addAll(List.of("plans HOLD_BACK", "plans CHANGE_OWNER", "plans UPDATE"));
        Stream.of("sell", "upload", "claim", "erase", "remove", "rank")
                .forEach(action -> unseen.add("acknowledges " + action));
        for (long seed = 1; seed <= SEEDS && !unseen.isEmpty(); seed++) {
            unseen.removeIf(String.join("\n", trace(seed))::contains);
        }

        assertThat(unseen).isEmpty();
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource
    void aFaultPutInOnPurposeIsCaught(
            String fault, String file, String right, String wrong, String finding, @TempDir Path folder)
            throws IOException {
        try (Mutant mutant = Mutant.of(folder, file, right, wrong)) {
            long seed = LongStream.rangeClosed(1, SEEDS)
                    .filter(candidate -> mutant.failure(candidate)
                            .filter(text -> text.contains(finding))
                            .isPresent())
                    .findFirst()
                    .orElseThrow(() -> new AssertionError("No seed noticed that " + fault));

            assertThat(mutant.failure(seed)).get().asString().contains("--seed " + seed, finding);
        }
    }

    static Stream<Arguments> aFaultPutInOnPurposeIsCaught() {
        return Stream.of(
                Arguments.of(
                        "the losing branch of a fork is thrown away",
                        "ledger/Receiver.java",
                        "from <= last.number()",
                        "from < first.number()",
                        "has lost changes"),
                Arguments.of(
                        "a change is taken without checking what it follows",
                        "ledger/Receiver.java",
                        "change.previous() != last.id()",
                        "false",
                        "the logs differ"),
                Arguments.of(
                        "only the master is sent changes",
                        "replication/Link.java",
                        "(catchUp.sends() || peerIsMaster())",
                        "peerIsMaster()",
                        "never come to agree"),
                Arguments.of(
                        "a new owner takes over the registration",
                        "registry/OwnershipRules.java",
                        "Credentials.SECRETS.stream().noneMatch(stored::containsKey)",
                        "true || true",
                        "opens another's data"),
                Arguments.of(
                        "a snapshot keeps the state of an object that changed meanwhile",
                        "ledger/SnapshotLoader.java",
                        "new SnapshotMerge(ledger, handle, source).run();",
                        "",
                        "is not the merge of its log"),
                Arguments.of(
                        "any batch ends a join",
                        "replication/Backlog.java",
                        "copyIsComplete && sent >= length",
                        "copyIsComplete",
                        "half a copy"));
    }

    private static List<String> trace(long seed) {
        List<String> trace = new ArrayList<>();
        Simulation.run(seed, trace::add);
        return trace;
    }
}
