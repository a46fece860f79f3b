package org.openibrd.cli;

import java.util.ArrayList;
import java.util.List;
import org.openibrd.sites.Overview;
import org.openibrd.text.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "sync", description = "Watch the sync between this site and the others.")
final class SyncCommand {
    private record PeerJson(String site, boolean reachable, long pending, long behind, String error) {}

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
            Overview overview = Overview.of(node.ledger, node.peers);
            List<PeerJson> peers = overview.peers().stream()
                    .map(row -> new PeerJson(
                            row.site().name(),
                            row.reachable(),
                            row.pending(),
                            row.behind(),
                            row.peer().error()))
                    .toList();
            if (json) {
                shell.out().println(Json.write(new StatusJson(overview.site(), overview.master(), peers)));
                return;
            }
            shell.out().println("This is site " + overview.site() + ". Its master is " + overview.master() + ".");
            List<List<String>> rows =
                    new ArrayList<>(List.of(List.of("PEER", "REACHABLE", "TO SEND", "TO FETCH", "LAST ERROR")));
            peers.forEach(peer -> rows.add(List.of(
                    peer.site(),
                    peer.reachable() ? "yes" : "no",
                    Long.toString(peer.pending()),
                    Long.toString(peer.behind()),
                    peer.error())));
            if (!peers.isEmpty()) {
                shell.table(rows);
            }
        }
    }
}
