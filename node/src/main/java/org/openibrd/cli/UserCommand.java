package org.openibrd.cli;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.openibrd.accounts.ApiTokens;
import org.openibrd.accounts.Locks;
import org.openibrd.accounts.TokenLimits;
import org.openibrd.accounts.TokenUses;
import org.openibrd.app.Node;
import org.openibrd.auth.Account;
import org.openibrd.auth.Actor;
import org.openibrd.auth.Role;
import org.openibrd.auth.Scope;
import org.openibrd.text.RefusedException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "user", description = "Manage accounts. They are valid at every site.")
final class UserCommand {
    private static final Actor OPERATOR = new Actor.CommandLine();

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
                            description = "admin, provider, sar, inspector or operator")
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
            node.firstCopy.requireComplete();
            shell.out()
                    .println(node.accounts.add(OPERATOR, name, role, countries == null ? Set.of() : countries, email));
        }
    }

    @Command(description = "Print a new API token for an account.")
    void token(
            @Parameters(paramLabel = "NAME") String name,
            @Option(
                            names = "--scope",
                            paramLabel = "SCOPE",
                            defaultValue = "full",
                            description = "read or metrics. Default: all that the role allows.")
                    Scope scope,
            @Option(
                            names = "--expires",
                            paramLabel = "LIFE",
                            defaultValue = "never",
                            description = "Days or hours from now, such as 90d or 12h. Default: never.")
                    String life) {
        try (Node node = shell.open()) {
            shell.out().println(node.tokens.issue(OPERATOR, name, scope, life));
        }
    }

    @Command(description = "List an account's API tokens.")
    void tokens(
            @Parameters(paramLabel = "NAME") String name,
            @Option(
                            names = "--long",
                            description = "Show the scope, the expiry and the last use, even if no token has limits.")
                    boolean asked) {
        try (Node node = shell.open()) {
            List<ApiTokens.Issued> tokens =
                    node.tokens.of(node.accounts.require(name).name());
            List<List<String>> rows =
                    new ArrayList<>(List.of(List.of("ID", "ISSUED", "SCOPE", "EXPIRES", "USED-HERE")));
            for (ApiTokens.Issued token : tokens) {
                rows.add(List.of(
                        token.shortId(),
                        second(token.at()),
                        token.limits().scope().code(),
                        token.expired()
                                ? "expired"
                                : token.limits()
                                        .expires()
                                        .map(UserCommand::second)
                                        .orElse("never"),
                        new TokenUses(node.database)
                                .last(token)
                                .map(UserCommand::second)
                                .orElse("never")));
            }
            // Scripts written for 1.0.0 read two columns.
            boolean wide =
                    asked || tokens.stream().anyMatch(token -> !token.limits().equals(TokenLimits.NONE));
            shell.table(
                    wide ? rows : rows.stream().map(row -> row.subList(0, 2)).toList());
        }
    }

    @Command(description = "Revoke one of an account's API tokens, or all of them, at every site.")
    void revoke(
            @Parameters(paramLabel = "NAME") String name,
            @Parameters(
                            paramLabel = "ID",
                            arity = "0..1",
                            description = "As 'ibrd user tokens' prints it. Default: all.")
                    @Nullable
                    String id) {
        try (Node node = shell.open()) {
            List<ApiTokens.Issued> chosen = node
                    .tokens
                    .of(node.accounts.require(name).name())
                    .stream()
                    .filter(token -> id == null || token.shortId().equals(id))
                    .toList();
            if (chosen.isEmpty()) {
                throw RefusedException.notFound(
                        "That account has no such token. 'ibrd user tokens NAME' lists its tokens.");
            }
            for (ApiTokens.Issued token : chosen) {
                node.tokens.revoke(OPERATOR, token.id());
                shell.out().println("Revoked " + token.shortId());
            }
        }
    }

    @Command(description = "Give an account a new password, unlock it at this site, and print the password.")
    void password(@Parameters(paramLabel = "NAME") String name) {
        try (Node node = shell.open()) {
            shell.out().println(node.accounts.resetPassword(OPERATOR, name));
            node.lockouts.clear(name);
        }
    }

    @Command(description = "Unlock an account or an owner's hex ID at this site, after too many failed sign-ins.")
    void unlock(@Parameters(paramLabel = "NAME|HEX") String name) {
        try (Node node = shell.open()) {
            new Locks(node.accounts, node.lockouts, node.journal).unlock(OPERATOR, name);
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

    private static String second(Instant time) {
        return time.truncatedTo(ChronoUnit.SECONDS).toString();
    }
}
