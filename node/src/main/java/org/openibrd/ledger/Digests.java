package org.openibrd.ledger;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.openibrd.text.Tokens;

/**
 * The JSON that sites hash to compare what they hold. Every release must give the same text, however it stores its rows:
 * see "Digests" in docs/sync.md.
 */
public final class Digests {
    private static final int ROOM = 1_536;

    private Digests() {}

    /** Of the object that these changes make. It is the same at two sites exactly when the object is. */
    public static String of(Ref object, Collection<Change> changes) {
        return of(State.of(object, changes), Replaced.by(changes));
    }

    static String of(State state, Collection<Replaced> replaced) {
        return Tokens.sha256(json(state, replaced));
    }

    static String json(List<Write> writes) {
        StringBuilder json = new StringBuilder(ROOM).append('[');
        for (Write write : writes) {
            quote(next(json).append('['), write.group());
            writeValues(json.append(','), write.group(), write.values());
            writeIdsAndEnd(json, write.replaces());
        }
        return json.append(']').toString();
    }

    static String json(State state, Collection<Replaced> replaced) {
        if (state.erased()) {
            return "[]";
        }
        StringBuilder json =
                new StringBuilder(ROOM).append('[').append(state.created()).append(",{");
        SortedMap<String, SortedSet<Long>> byGroup = new TreeMap<>();
        replaced.forEach(each ->
                byGroup.computeIfAbsent(each.group(), group -> new TreeSet<>()).add(each.changeId()));
        byGroup.forEach((group, ids) -> writeIdsAndEnd(quote(next(json), group).append(":["), ids));
        json.append('}');
        state.byTimestamp().forEach((timestamp, writes) -> {
            quote(json.append(",[").append(timestamp.time()).append(','), timestamp.site());
            json.append(',').append(timestamp.id()).append(",{");
            for (Write write : writes) {
                writeValues(quote(next(json), write.group()).append(':'), write.group(), write.values());
            }
            json.append("}]");
        });
        return json.append(']').toString();
    }

    private static void writeValues(StringBuilder json, String group, Map<String, String> values) {
        String only = values.size() == 1 ? values.get(group) : null;
        if (only != null) {
            quote(json, only);
            return;
        }
        json.append('{');
        for (String name : new TreeSet<>(values.keySet())) {
            quote(quote(next(json), name).append(':'), requireNonNull(values.get(name)));
        }
        json.append('}');
    }

    private static void writeIdsAndEnd(StringBuilder json, Collection<Long> ids) {
        for (long id : ids) {
            next(json).append(id);
        }
        json.append(']');
    }

    /** Puts a comma, unless an array or an object has just been opened. */
    private static StringBuilder next(StringBuilder json) {
        char last = json.charAt(json.length() - 1);
        return last == '[' || last == '{' ? json : json.append(',');
    }

    private static StringBuilder quote(StringBuilder json, String text) {
        json.append('"');
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c < ' ' || c == '"' || c == '\\') {
                return json.append(JsonStringEncoder.getInstance().quoteAsString(text))
                        .append('"');
            }
        }
        return json.append(text).append('"');
    }
}
