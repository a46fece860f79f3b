package org.openibrd.replication;

import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.openibrd.ledger.VersionVector;
import org.openibrd.text.Tokens;

/**
 * Stands for a version vector and every member's announcement. Two sites with the same digest have nothing to tell each
 * other, so their heartbeats need not grow with the federation. docs/sync.md defines it.
 */
public final class StatusDigest {
    private StatusDigest() {}

    /** Of a version vector alone. */
    public static String of(VersionVector versionVector) {
        return Tokens.sha256(lines(versionVector));
    }

    static String of(VersionVector versionVector, Map<String, Announcement> programs) {
        StringBuilder lines = new StringBuilder(lines(versionVector));
        new TreeMap<>(programs)
                .forEach((site, program) ->
                        lines.append(line(site, program.version(), String.join(" ", program.features()))));
        return Tokens.sha256(lines.toString());
    }

    private static String lines(VersionVector versionVector) {
        return versionVector.all().stream()
                .map(position ->
                        line(position.origin(), Long.toString(position.number()), Long.toString(position.id())))
                .collect(Collectors.joining());
    }

    private static String line(String... values) {
        return String.join("\t", values) + "\n";
    }
}
