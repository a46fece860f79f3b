package org.openibrd.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.openibrd.app.Node;
import org.openibrd.app.SyncModule;
import org.openibrd.auth.Actor;
import org.openibrd.config.Program;
import org.openibrd.replication.FederationStatus;
import org.openibrd.replication.SyncAll;
import org.openibrd.replication.Verifications.Outcome;
import org.openibrd.replication.Verifier;
import org.openibrd.text.Json;
import org.openibrd.upkeep.backup.BackupSchedule;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "sync", description = "Watch, run, pause and verify the sync between this site and the others.")
final class SyncCommand {
    private record PeerJson(
            String site,
            boolean reachable,
            long pending,
            long behind,
            boolean paused,
            String error,
            String version,
            List<String> features) {}

    private record StatusJson(String site, String master, List<PeerJson> peers, String version) {}

    private final Shell shell;

    SyncCommand(Shell shell) {
        this.shell = shell;
    }

    @Command(
            description =
                    "Show the acting master, and for each peer whether it is reachable, how many changes wait, and its version.")
    void status(@Option(names = "--json", description = "Print one JSON object.") boolean json) {
        try (Node node = shell.open()) {
            FederationStatus status = FederationStatus.of(node.ledger, node.peers);
            List<PeerJson> peers = status.peers().stream()
                    .map(row -> new PeerJson(
                            row.site().name(),
                            row.reachable(),
                            row.pending(),
                            row.behind(),
                            row.paused(),
                            row.paused() ? "" : row.peer().error(),
                            row.peer().program().version(),
                            row.peer().program().features()))
                    .toList();
            node.firstCopy
                    .progress(node.ledger)
                    .ifPresent(copy -> shell.err()
                            .println("This site is still copying the registry: " + copy.held() + " of " + copy.total()
                                    + " changes."));
            if (peers.stream().anyMatch(peer -> !peer.reachable()) && !BackupSchedule.isRunning(node.config)) {
                shell.err().println("This site is not running, so it calls no peer. 'ibrd sync now' calls each once.");
            }
            if (json) {
                shell.out().println(Json.write(new StatusJson(status.site(), status.master(), peers, Program.VERSION)));
                return;
            }
            shell.out().println("This is site " + status.site() + ". Its master is " + status.master() + ".");
            List<List<String>> rows =
                    new ArrayList<>(List.of(List.of("PEER", "REACHABLE", "TO SEND", "TO FETCH", "LAST ERROR")));
            peers.forEach(peer -> rows.add(List.of(
                    peer.site(),
                    peer.paused() ? "paused" : peer.reachable() ? "yes" : "no",
                    Long.toString(peer.pending()),
                    Long.toString(peer.behind()),
                    peer.error())));
            if (!peers.isEmpty()) {
                shell.table(rows);
            }
            // Scripts read the table by its lines and columns, so nothing is added to it. They have the JSON for this.
            shell.out().flush();
            shell.err()
                    .println("Versions: " + status.site() + " " + Program.VERSION
                            + peers.stream()
                                    .map(peer -> ", " + peer.site() + " "
                                            + (peer.version().isEmpty() ? "unknown" : peer.version()))
                                    .collect(Collectors.joining())
                            + ".");
        }
    }

    @Command(description = "Call every peer, and exchange changes until both sides are in sync.")
    int now() {
        try (Node node = shell.open()) {
            List<SyncAll.Result> results = new SyncModule(node).syncAll();
            results.forEach(result -> shell.out().println(describe(result)));
            if (node.sites.others().isEmpty()) {
                shell.err().println("This site has no peers.");
            }
            return results.stream().allMatch(result -> result.failure().isEmpty()) ? Main.DONE : Main.FAULTS;
        }
    }

    @Command(description = "Stop every call to and from a peer, until it is resumed.")
    void pause(@Parameters(paramLabel = "SITE") String site) {
        setPaused(site, true);
    }

    @Command(description = "Let the calls to and from a paused peer go on.")
    void resume(@Parameters(paramLabel = "SITE") String site) {
        setPaused(site, false);
    }

    @Command(
            description =
                    "Compare the stored records and their histories with each peer's, and name those that differ.")
    int verify(
            @Option(names = "--repair", description = "Repair them, at whichever site is wrong.") boolean repair,
            @Option(
                            names = "--trust",
                            paramLabel = "SITE",
                            description =
                                    "Where two logs disagree and nothing shows which is right, believe this site's.")
                    Optional<String> trusted) {
        try (Node node = shell.open()) {
            trusted.ifPresent(node.sites::require);
            String unrepaired = repair ? ". Not mended." : ".";
            Outcome outcome = new SyncModule(node)
                    .verifier()
                    .run(
                            new Verifier.Plan(repair, trusted, true),
                            found -> shell.out()
                                    .println(found.object().type() + " "
                                            + found.object().key() + ": " + found.finding()
                                            + (found.repaired() ? ". Mended." : unrepaired)));
            node.peers.save();
            outcome.skipped().forEach(why -> shell.out().println("Not compared with " + why));
            shell.out().println(summary(outcome));
            if (outcome.differences() > 0 && !repair) {
                shell.err().println("To repair them, run 'ibrd sync verify --repair'.");
            }
            return outcome.differences() == 0 && outcome.skipped().isEmpty() ? Main.DONE : Main.FAULTS;
        }
    }

    private static String summary(Outcome outcome) {
        String scope = outcome.compared().isEmpty()
                ? "Read " + outcome.objects() + " objects, with no peer to compare them with"
                : "Compared " + outcome.objects() + " objects with " + String.join(", ", outcome.compared());
        return scope + ". Differences: "
                + (outcome.repaired() > 0
                        ? outcome.repaired() + " mended, " + outcome.differences() + " left"
                        : outcome.differences())
                + ".";
    }

    private static String describe(SyncAll.Result result) {
        String name = result.row().site().name();
        if (result.row().paused()) {
            return name + ": paused. To go on, run 'ibrd sync resume " + name + "'.";
        }
        return result.failure()
                .map(why -> name + ": not reached, with " + result.row().pending() + " to send. " + why)
                .orElse(name + ": level.");
    }

    private void setPaused(String site, boolean paused) {
        try (Node node = shell.open()) {
            node.peers.pause(site, paused);
            node.journal.access(
                    new Actor.CommandLine().name(), "", (paused ? "paused" : "resumed") + " sync with " + site);
        }
    }
}
