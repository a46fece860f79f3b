package org.openibrd.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.openibrd.accounts.Account;
import org.openibrd.accounts.Actor;
import org.openibrd.accounts.Role;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "user", description = "Manage accounts. They are valid at every site.")
final class UserCommand {
    private static final Actor OPERATOR = new Actor.Operator();

    private final Shell shell;

    UserCommand(Shell shell) {
        this.shell = shell;
    }

    @Command(description = "Add an account, and print its password.")
    void add(
            @Parameters(paramLabel = "NAME") String name,
            @Option(
                            names = "--role",
                            paramLabel = "ROLE",
                            required = true,
                            description = "admin, provider, sar or inspector")
                    Role role,
            @Option(
                            names = "--country",
                            paramLabel = "MID",
                            split = ",",
                            description = "A provider's country code. Repeat it for more.")
                    @Nullable
                    Set<Integer> countries,
            @Option(
                            names = "--email",
                            paramLabel = "ADDRESS",
                            defaultValue = "",
                            description = "Where reports and notices go.")
                    String email) {
        try (Node node = shell.open()) {
            node.firstCopy.requireWhole();
            shell.out()
                    .println(node.accounts.add(OPERATOR, name, role, countries == null ? Set.of() : countries, email));
        }
    }

    @Command(description = "Print a new API token for an account.")
    void token(@Parameters(paramLabel = "NAME") String name) {
        try (Node node = shell.open()) {
            shell.out().println(node.tokens.issue(OPERATOR, name));
        }
    }

    @Command(description = "Give an account a new password, unlock it at this site, and print the password.")
    void password(@Parameters(paramLabel = "NAME") String name) {
        try (Node node = shell.open()) {
            shell.out().println(node.accounts.resetPassword(OPERATOR, name));
            node.lockouts.clear(name);
        }
    }

    @Command(description = "Unlock an account at this site, after too many failed sign-ins.")
    void unlock(@Parameters(paramLabel = "NAME") String name) {
        try (Node node = shell.open()) {
            node.lockouts.clear(node.accounts.require(name).name());
        }
    }

    @Command(description = "Stop an account's password and tokens from working, at every site.")
    void disable(@Parameters(paramLabel = "NAME") String name) {
        try (Node node = shell.open()) {
            node.accounts.setEnabled(OPERATOR, name, false);
        }
    }

    @Command(description = "Let a disabled account work again.")
    void enable(@Parameters(paramLabel = "NAME") String name) {
        try (Node node = shell.open()) {
            node.accounts.setEnabled(OPERATOR, name, true);
        }
    }

    @Command(description = "List the accounts.")
    void list() {
        try (Node node = shell.open()) {
            List<List<String>> rows = new ArrayList<>(List.of(List.of("NAME", "ROLE", "COUNTRIES", "STATE")));
            for (Account account : node.accounts.all()) {
                rows.add(List.of(
                        account.name(),
                        account.role().code(),
                        account.countries().stream().map(String::valueOf).collect(Collectors.joining(",")),
                        !account.enabled()
                                ? "disabled"
                                : node.lockouts.isLocked(account.name()) ? "locked here" : "active"));
            }
            shell.table(rows);
        }
    }
}
