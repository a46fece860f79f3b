package org.openibrd.http;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the route for a path. A fixed segment beats a name in braces, so the order of routes does not matter. */
public final class Router {
    /** A route, and what stood in its braces. */
    public record Match(Route route, Map<String, String> values) {}

    private record Template(Route route, List<String> segments) {
        Optional<Match> match(List<String> given) {
            if (given.size() != segments.size()) {
                return Optional.empty();
            }
            Map<String, String> values = new HashMap<>();
            for (int i = 0; i < given.size(); i++) {
                String segment = segments.get(i);
                if (segment.startsWith("{")) {
                    values.put(segment.substring(1, segment.length() - 1), given.get(i));
                } else if (!segment.equals(given.get(i))) {
                    return Optional.empty();
                }
            }
            values.replaceAll((name, value) -> Params.decode(value.replace("+", "%2B")));
            return Optional.of(new Match(route, values));
        }
    }

    private final List<Template> templates;

    public Router(List<Route> routes) {
        Set<String> seen = new HashSet<>();
        for (Route route : routes) {
            if (!seen.add(route.toString().replaceAll("\\{\\w+}", "{}"))) {
                throw new IllegalArgumentException("Two routes answer " + route);
            }
        }
        // A brace sorts after every letter and digit.
        templates = routes.stream()
                .sorted(Comparator.comparing(Route::path))
                .map(route -> new Template(route, segments(route.path())))
                .toList();
    }

    public Optional<Match> find(String method, String path) {
        return matches(path)
                .filter(match -> match.route().method().equals(method))
                .findFirst();
    }

    public Match require(Request request) {
        return find(request.method(), request.path()).orElseThrow(() -> {
            String allowed = matches(request.path())
                    .map(match -> match.route().method())
                    .distinct()
                    .collect(Collectors.joining(", "));
            return allowed.isEmpty()
                    ? HttpStatusException.of(404, request.language())
                    : HttpStatusException.of(405, request.language()).with("Allow", allowed);
        });
    }

    private Stream<Match> matches(String path) {
        List<String> given = segments(path);
        return templates.stream().flatMap(template -> template.match(given).stream());
    }

    private static List<String> segments(String path) {
        return Arrays.stream(path.split("/", -1))
                .filter(segment -> !segment.isEmpty())
                .toList();
    }
}
