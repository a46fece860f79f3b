package org.openibrd.cli;

import java.util.ArrayList;
import java.util.List;
import org.openibrd.accounts.Actor;
import org.openibrd.ledger.Author;
import org.openibrd.sites.Invitations;
import org.openibrd.sites.Site;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "site", description = "Invite, list, rank and remove the federation's sites.")
final class SiteCommand {
    private static final Author OPERATOR = new Actor.Operator().author();

    private final Shell shell;

    SiteCommand(Shell shell) {
        this.shell = shell;
    }

    @Command(description = "Print a token with which one new site can join, within two days.")
    void invite() {
        try (Node node = shell.open()) {
            shell.out().println(node.invitations.issue(Invitations.USUAL_LIFE).token());
        }
    }

    @Command(description = "List the sites, highest rank first.")
    void list() {
        try (Node node = shell.open()) {
            List<List<String>> rows = new ArrayList<>(List.of(List.of("RANK", "SITE", "ADDRESS", "PIN")));
            for (Site site : node.sites.all()) {
                rows.add(List.of(Integer.toString(rows.size()), site.name(), site.address(), site.pin()));
            }
            shell.table(rows);
        }
    }

    @Command(
            description =
                    "Move a site to a place in the order. The site at 1 is the master whenever it can be reached.")
    void rank(@Parameters(paramLabel = "NAME") String name, @Parameters(paramLabel = "RANK") int rank) {
        try (Node node = shell.open()) {
            node.sites.rank(OPERATOR, name, rank);
        }
    }

    @Command(description = "Remove a site. Every site that has heard of it refuses that site's key.")
    void remove(@Parameters(paramLabel = "NAME") String name) {
        try (Node node = shell.open()) {
            node.sites.remove(OPERATOR, name);
        }
    }
}
