package org.openibrd.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.cert.X509Certificate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.openibrd.app.Node;
import org.openibrd.app.SyncModule;
import org.openibrd.auth.Actor;
import org.openibrd.ledger.Author;
import org.openibrd.sites.Invitations;
import org.openibrd.sites.OwnKey;
import org.openibrd.sites.Pem;
import org.openibrd.sites.Rotations;
import org.openibrd.sites.Site;
import org.openibrd.text.TextInput;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "site",
        description =
                "Invite, list, rank and remove the federation's sites, and replace an address, a key or the secret.")
final class SiteCommand {
    private static final Author OPERATOR = new Actor.CommandLine().author();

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

    @Command(description = "List this site's invitations that could still admit a site.")
    void invitations() {
        try (Node node = shell.open()) {
            List<List<String>> rows = new ArrayList<>(List.of(List.of("ID", "BY", "EXPIRES")));
            for (Invitations.Open open : node.invitations.open()) {
                rows.add(List.of(
                        open.id(),
                        open.by().isEmpty() ? "(unknown)" : open.by(),
                        open.expires().truncatedTo(ChronoUnit.SECONDS).toString()));
            }
            shell.table(rows);
        }
    }

    @Command(description = "Void one of this site's invitations.")
    void revoke(@Parameters(paramLabel = "ID", description = "As 'ibrd site invitations' prints it.") String id) {
        try (Node node = shell.open()) {
            node.invitations.revoke(new Actor.CommandLine(), id);
            shell.out().println("Revoked " + id);
        }
    }

    @Command(description = "List the sites, highest rank first.")
    void list() {
        try (Node node = shell.open()) {
            List<List<String>> rows = new ArrayList<>(List.of(List.of("RANK", "SITE", "ADDRESS", "PIN")));
            for (Site site : node.sites.all()) {
                rows.add(List.of(
                        Integer.toString(rows.size()),
                        site.name(),
                        site.address(),
                        site.pin() + (site.isRollingKey() ? " (changing)" : "")));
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

    @Command(description = "Replace the address at which a site is called.")
    void move(@Parameters(paramLabel = "NAME") String name, @Parameters(paramLabel = "URL") String address) {
        try (Node node = shell.open()) {
            node.sites.move(OPERATOR, name, address);
        }
    }

    @Command(name = "roll-key", description = "Give this site a new key, once every peer has heard of it.")
    void rollKey(
            @Option(names = "--now", description = "Do not wait, since the key has leaked. Prints the new certificate.")
                    boolean now) {
        try (Node node = shell.open()) {
            OwnKey key = new SyncModule(node).key;
            if (now) {
                shell.out().print(Pem.write(key.replaceNow(OPERATOR).certificate()));
                shell.err()
                        .println(
                                "This site is cut off until another is given this certificate, with 'ibrd site replace-key "
                                        + node.sites.self() + " FILE'.");
            } else {
                key.beginRoll(OPERATOR);
                shell.err()
                        .println(
                                "A new key is announced. While it runs, this site changes over once every peer has heard.");
            }
        }
    }

    @Command(name = "replace-key", description = "Trust another site's new certificate, and refuse its old key.")
    void replaceKey(@Parameters(paramLabel = "NAME") String name, @Parameters(paramLabel = "FILE") Path file)
            throws IOException {
        X509Certificate certificate = certificateIn(file);
        try (Node node = shell.open()) {
            node.sites.replaceKey(OPERATOR, name, certificate);
            offerRotation(node);
        }
    }

    @Command(description = "Trust a member that this site has not heard of, as after a restore from before it joined.")
    void add(
            @Parameters(paramLabel = "NAME") String name,
            @Parameters(paramLabel = "URL") String address,
            @Parameters(paramLabel = "FILE") Path file)
            throws IOException {
        X509Certificate certificate = certificateIn(file);
        try (Node node = shell.open()) {
            node.sites.introduce(OPERATOR, name, address, certificate);
        }
    }

    @Command(description = "Remove a site. Every site that has heard of it refuses that site's key.")
    void remove(@Parameters(paramLabel = "NAME") String name) {
        try (Node node = shell.open()) {
            node.sites.remove(OPERATOR, name);
            offerRotation(node);
        }
    }

    @Command(
            name = "rotate-secret",
            description = "Replace the federation's secret at every site. Links, codes, invitations and sessions end.")
    void rotateSecret() {
        try (Node node = shell.open()) {
            rotate(node);
        }
    }

    private void offerRotation(Node node) {
        shell.err().println(node.rotations.status().reason() + " " + Rotations.DUE_REMEDY);
        String members = names(node.sites.all());
        if (shell.confirm(
                "Replace it now? All but SAR users are signed out. The new secret goes to: " + members + ".")) {
            rotate(node);
        }
    }

    private void rotate(Node node) {
        List<Site> members = node.rotations.rotate(new Actor.CommandLine());
        shell.out().println("The secret is replaced. These sites get it when they next sync: " + names(members) + ".");
        shell.out().println("Records, passwords, API tokens and printed proofs stay good.");
        shell.out()
                .println(
                        "Links in letters, handover codes and invitations are void, and all but SAR users are signed out.");
        node.rotations
                .status()
                .outdatedWarning()
                .ifPresent(warning -> shell.out().println(warning + " " + Rotations.OUTDATED_REMEDY));
    }

    private static String names(List<Site> sites) {
        return sites.stream().map(Site::name).collect(Collectors.joining(", "));
    }

    private static X509Certificate certificateIn(Path file) throws IOException {
        try (InputStream pem = Files.newInputStream(file)) {
            return Pem.certificates(TextInput.read(pem)).getFirst();
        }
    }
}
