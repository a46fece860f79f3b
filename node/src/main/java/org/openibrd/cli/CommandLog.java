package org.openibrd.cli;

import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.openibrd.auth.Actor;
import org.openibrd.journal.Entry;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/** What the access log says of a command. A new command is logged unless it is listed here. */
final class CommandLog {
    /** They touch neither personal data nor rights, and monitors run them all day. */
    private static final Set<String> UNLOGGED =
            Set.of("serve", "demo", "health", "doctor", "migrate", "site list", "sync status", "sync now");

    /** Only values with these labels are logged. Others may be secrets or personal data. */
    private static final Set<String> PLAIN =
            Set.of("NAME", "USER", "SITE", "ROLE", "MID", "RANK", "FORMAT", "FILE", "KEY", "TIME");

    private CommandLog() {}

    /** Its detail is such as "user add kim --role admin --email …, by sam". */
    static Optional<Entry> entry(ParseResult parsed, Map<String, String> environment) {
        ParseResult last = parsed;
        while (last.hasSubcommand()) {
            last = last.subcommand();
        }
        String name = last.commandSpec().qualifiedName().replaceFirst("^ibrd ?", "");
        if (UNLOGGED.contains(name)) {
            return Optional.empty();
        }
        Stream<String> arguments = last.matchedArgs().stream().distinct().map(CommandLog::describe);
        String detail = Stream.concat(Stream.of(name), arguments).collect(Collectors.joining(" ")) + ", by "
                + environment.getOrDefault("SUDO_USER", System.getProperty("user.name"));
        Actor actor = new Actor.CommandLine();
        return Optional.of(new Entry(
                Instant.now(), Entry.Kind.ACCESS, actor.name(), actor.address(), "command", detail, 0, Duration.ZERO));
    }

    private static String describe(ArgSpec argument) {
        String value = PLAIN.contains(argument.paramLabel()) ? String.join(",", argument.stringValues()) : "…";
        if (argument instanceof OptionSpec option) {
            return option.longestName() + (option.typeInfo().isBoolean() ? "" : " " + value);
        }
        return value;
    }
}
