package org.openibrd.cli.lookup;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.openibrd.config.Home;
import org.openibrd.text.Json;
import org.openibrd.text.Tokens;

/**
 * What the client remembers between calls. It holds no token and no answer. Each site's list is kept apart, so that the
 * token for one federation never goes to the sites of another. One thread uses it.
 *
 * @param given the addresses that the user last gave with each token, by the start of the token's hash
 * @param lists for each address, the addresses that its site lists
 * @param nearestFirst addresses in the order in which they last answered
 */
public record KnownSites(Map<String, List<String>> given, Map<String, List<String>> lists, List<String> nearestFirst) {
    public KnownSites {
        given = copy(given);
        lists = copy(lists);
        nearestFirst = new ArrayList<>(List.copyOf(nearestFirst));
    }

    /** A file that is missing or damaged must not stop a look-up, so it counts as empty. */
    public static KnownSites read(Path file) {
        KnownSites none = new KnownSites(Map.of(), Map.of(), List.of());
        try {
            return Objects.requireNonNullElse(Json.MAPPER.readValue(file.toFile(), KnownSites.class), none);
        } catch (IOException unreadable) {
            return none;
        }
    }

    /** Calls that run at once each replace the whole file, and the last one wins. */
    public void save(Path file) throws IOException {
        if (!equals(read(file))) {
            Home.writePrivate(file, Json.write(this));
        }
    }

    /** Where to start when the user gives no address. A new token starts where all earlier tokens did, if they agree. */
    public List<String> givenWith(String token) {
        List<List<String>> all = given.values().stream().distinct().toList();
        return given.getOrDefault(fingerprint(token), all.size() == 1 ? all.getFirst() : List.of());
    }

    void gave(String token, List<String> urls) {
        given.put(fingerprint(token), urls);
    }

    /** These addresses and those that their sites list, nearest first. */
    List<String> around(List<String> urls) {
        return Stream.concat(urls.stream(), urls.stream().flatMap(url -> lists.getOrDefault(url, List.of()).stream()))
                .distinct()
                .sorted(Comparator.comparingInt(
                        url -> nearestFirst.contains(url) ? nearestFirst.indexOf(url) : Integer.MAX_VALUE))
                .toList();
    }

    /** Takes in the lists that came in one call, in the order of their coming. */
    void learn(List<String> urls, Map<String, List<String>> fresh) {
        for (String url : urls) {
            // While a given site is down, the sites that it listed say who has joined or been removed.
            lists.getOrDefault(url, List.of()).stream()
                    .filter(fresh::containsKey)
                    .findFirst()
                    .ifPresent(other -> lists.put(url, fresh.get(other)));
        }
        lists.putAll(fresh);
        nearestFirst.removeAll(fresh.keySet());
        nearestFirst.addAll(0, fresh.keySet());
    }

    private static String fingerprint(String token) {
        return Tokens.sha256("lookup " + token).substring(0, 12);
    }

    private static Map<String, List<String>> copy(Map<String, List<String>> map) {
        Map<String, List<String>> copy = new TreeMap<>();
        map.forEach((key, urls) -> copy.put(key, List.copyOf(urls)));
        return copy;
    }
}
