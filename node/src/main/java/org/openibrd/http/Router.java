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

/** Finds the route for a path. A fixed segment beats a name in braces, so the order of routes does not matter. */
public final class Router {
    /** A route, and what stood in its braces. */
    public record Match(Route route, Map<String, String> values) {}

    private record Template(Route route, List<String> segments) {
        boolean fits(List<String> given) {
            boolean fits = given.size() == segments.size();
            for (int i = 0; fits && i < given.size(); i++) {
                fits = isName(segments.get(i)) || segments.get(i).equals(given.get(i));
            }
            return fits;
        }

        Match match(List<String> given) {
            Map<String, String> values = new HashMap<>();
            for (int i = 0; i < given.size(); i++) {
                String segment = segments.get(i);
                if (isName(segment)) {
                    values.put(
                            segment.substring(1, segment.length() - 1),
                            Params.decode(given.get(i).replace("+", "%2B")));
                }
            }
            return new Match(route, values);
        }

        private static boolean isName(String segment) {
            return segment.startsWith("{");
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
        List<String> given = segments(path);
        for (Template template : templates) {
            if (template.fits(given) && template.route().method().equals(method)) {
                return Optional.of(template.match(given));
            }
        }
        return Optional.empty();
    }

    public Match require(Request request) {
        return find(request.method(), request.path()).orElseThrow(() -> {
            List<String> given = segments(request.path());
            String allowed = templates.stream()
                    .filter(template -> template.fits(given))
                    .map(template -> template.route().method())
                    .distinct()
                    .collect(Collectors.joining(", "));
            return allowed.isEmpty()
                    ? HttpStatusException.of(404, request.language())
                    : HttpStatusException.of(405, request.language()).with("Allow", allowed);
        });
    }

    private static List<String> segments(String path) {
        return Arrays.stream(path.split("/", -1))
                .filter(segment -> !segment.isEmpty())
                .toList();
    }
}
