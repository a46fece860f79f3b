package org.openibrd.cli;

import java.util.ArrayList;
import java.util.List;
import org.openibrd.accounts.FactorHolder;
import org.openibrd.app.Node;
import org.openibrd.auth.Account;
import org.openibrd.auth.Actor;
import org.openibrd.auth.Role;
import org.openibrd.text.Language;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "second-factor", description = "Require a second factor by role, and reset a lost one, at every site.")
final class SecondFactorCommand {
    private static final Actor BY = new Actor.CommandLine();

    private final Shell shell;

    SecondFactorCommand(Shell shell) {
        this.shell = shell;
    }

    @Command(description = "Make the users of these roles set up a second factor at their next sign-in.")
    void require(@Parameters(paramLabel = "ROLE", arity = "1..*", split = ",") List<Role> roles) {
        set(roles, true);
    }

    @Command(description = "Let the users of these roles choose. Those who have a second factor keep it.")
    void waive(@Parameters(paramLabel = "ROLE", arity = "1..*", split = ",") List<Role> roles) {
        set(roles, false);
    }

    @Command(description = "Remove the second factor of a user, or of an owner's account, and end its sessions.")
    void reset(@Parameters(paramLabel = "NAME|ADDRESS") String account) {
        try (Node node = shell.open()) {
            node.secondFactors.reset(BY, account);
            shell.out().println("The second factor is removed.");
        }
    }

    @Command(description = "List the users, and whether each has a second factor.")
    void list() {
        try (Node node = shell.open()) {
            List<List<String>> rows = new ArrayList<>(List.of(List.of("NAME", "ROLE", "REQUIRED", "SECOND FACTOR")));
            for (Account account : node.accounts.all()) {
                FactorHolder holder = FactorHolder.of(account);
                rows.add(List.of(
                        account.name(),
                        account.role().code(),
                        node.secondFactorPolicy.requires(account.role()) ? "yes" : "no",
                        node.secondFactors
                                .of(holder)
                                .map(factor -> node.secondFactors.isExposed(holder) ? "to replace" : "on")
                                .orElse("none")));
            }
            shell.table(rows);
            warnOfOlderSites(node);
        }
    }

    private void set(List<Role> roles, boolean required) {
        try (Node node = shell.open()) {
            node.firstCopy.requireComplete();
            roles.forEach(role -> node.secondFactorPolicy.set(BY, role, required));
            List<String> codes =
                    node.secondFactorPolicy.roles().stream().map(Role::code).toList();
            shell.out().println("Required for: " + (codes.isEmpty() ? "no role" : String.join(", ", codes)));
            warnOfOlderSites(node);
        }
    }

    private void warnOfOlderSites(Node node) {
        List<String> older = node.secondFactorPolicy.sitesThatDoNotAsk();
        if (!older.isEmpty()) {
            shell.err().println(Language.EN.say("factor.olderSites.text", String.join(", ", older)));
        }
    }
}
