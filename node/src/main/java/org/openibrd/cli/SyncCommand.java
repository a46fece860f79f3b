package org.openibrd.cli;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.openibrd.app.Node;
import org.openibrd.app.SyncModule;
import org.openibrd.auth.Actor;
import org.openibrd.replication.FederationStatus;
import org.openibrd.replication.Verifications.Outcome;
import org.openibrd.sites.Site;
import org.openibrd.soap.Verifier;
import org.openibrd.text.Json;
import org.openibrd.text.RefusedException;
import org.openibrd.upkeep.backup.BackupSchedule;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "sync", description = "Watch, hurry, pause and verify the sync between this site and the others.")
final class SyncCommand {
    private record PeerJson(String site, boolean reachable, long pending, long behind, boolean paused, String error) {}

    private record StatusJson(String site, String master, List<PeerJson> peers) {}

    private final Shell shell;

    SyncCommand(Shell shell) {
        this.shell = shell;
    }

    @Command(
            description =
                    "Show the acting master, and for each peer whether it is reachable and how many changes wait.")
    void status(@Option(names = "--json", description = "Print one JSON object.") boolean json) {
        try (Node node = shell.open()) {
            FederationStatus overview = FederationStatus.of(node.ledger, node.peers);
            List<PeerJson> peers = overview.peers().stream()
                    .map(row -> new PeerJson(
                            row.site().name(),
                            row.reachable(),
                            row.pending(),
                            row.behind(),
                            row.paused(),
                            row.paused() ? "" : row.peer().error()))
                    .toList();
            node.firstCopy
                    .progress(node.ledger)
                    .ifPresent(copy -> shell.err()
                            .println("This site is still copying the registry: " + copy.held() + " of " + copy.total()
                                    + " changes."));
            if (peers.stream().anyMatch(peer -> !peer.reachable()) && !BackupSchedule.isRunning(node.config)) {
                shell.err()
                        .println(
                                "This site is not being served, so it calls no peer. 'ibrd sync now' calls each once.");
            }
            if (json) {
                shell.out().println(Json.write(new StatusJson(overview.site(), overview.master(), peers)));
                return;
            }
            shell.out().println("This is site " + overview.site() + ". Its master is " + overview.master() + ".");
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
        }
    }

    @Command(description = "Call every peer, and exchange changes until both sides are level.")
    int now() {
        try (Node node = shell.open()) {
            SyncModule sync = new SyncModule(node);
            Map<String, String> failures = new HashMap<>();
            List<Site> callable = sync.overview().peers().stream()
                    .filter(row -> !row.paused())
                    .map(FederationStatus.Row::site)
                    .toList();
            callable.forEach(site -> level(sync, site, failures));
            // What came from one peer is owed to those that were called before it.
            sync.overview().peers().stream()
                    .filter(row -> !row.paused()
                            && row.pending() > 0
                            && !failures.containsKey(row.site().name()))
                    .forEach(row -> level(sync, row.site(), failures));
            boolean level = true;
            for (FederationStatus.Row row : sync.overview().peers()) {
                String name = row.site().name();
                boolean callsIn = row.contact() == FederationStatus.Contact.CALLS_IN;
                if (row.paused()) {
                    shell.out().println(name + ": paused. To go on, run 'ibrd sync resume " + name + "'.");
                } else if (!failures.containsKey(name) || (callsIn && row.pending() + row.behind() == 0)) {
                    shell.out().println(name + ": level.");
                } else {
                    level = false;
                    shell.out()
                            .println(name + ": not reached, with " + row.pending() + " to send. " + failures.get(name));
                }
            }
            if (node.sites.others().isEmpty()) {
                shell.err().println("This site has no peers.");
            }
            return level ? Main.DONE : Main.FAULTS;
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

    @Command(description = "Compare the stored records with each peer's, and name those that differ.")
    int verify(
            @Option(names = "--repair", description = "Mend them, at whichever site is wrong.") boolean repair,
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
                            new Verifier.Plan(repair, trusted),
                            found -> shell.out()
                                    .println(found.object().type() + " "
                                            + found.object().key() + ": " + found.finding()
                                            + (found.repaired() ? ". Mended." : unrepaired)));
            node.peers.save();
            outcome.skipped().forEach(why -> shell.out().println("Not compared with " + why));
            shell.out().println(summary(outcome));
            if (outcome.differences() > 0 && !repair) {
                shell.err().println("To mend them, run 'ibrd sync verify --repair'.");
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

    private static void level(SyncModule sync, Site site, Map<String, String> failures) {
        try {
            sync.syncWith(site);
        } catch (RefusedException e) {
            failures.put(site.name(), String.valueOf(e.getMessage()));
        }
    }

    private void setPaused(String site, boolean paused) {
        try (Node node = shell.open()) {
            node.peers.pause(site, paused);
            node.journal.access(
                    new Actor.Operator().name(), "", (paused ? "paused" : "resumed") + " sync with " + site);
        }
    }
}
