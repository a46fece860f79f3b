package org.openibrd.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openibrd.accounts.Accounts;
import org.openibrd.app.Routes;
import org.openibrd.auth.Actor;
import org.openibrd.auth.Role;
import org.openibrd.auth.Scope;
import org.openibrd.config.Settings;
import org.openibrd.db.Dialect;
import org.openibrd.http.Route;
import org.openibrd.journal.Entry;
import org.openibrd.ledger.Ref;
import org.openibrd.registry.Field;
import org.openibrd.registry.Precondition;
import org.openibrd.registry.Registration;
import org.openibrd.registry.RegistrationState;
import org.openibrd.registry.RegistrationWriter;
import org.openibrd.registry.Section;
import org.openibrd.replication.Verifications;
import org.openibrd.testing.FreePorts;
import org.openibrd.testing.Http;
import org.openibrd.testing.Samples;
import org.openibrd.testing.TestSite;
import org.openibrd.text.Language;

/** Every role at every route, over HTTP, against a table that is written from D.001 Table 3.1 and not from the code. */
@Tag("slow")
class RolesAndRoutesTest {
    /** The first line that matches counts. A star is one segment, and two are any number. */
    private static final String TABLE = """
            GET    /                                   anyone
            GET    /help|/faq|/contact|/privacy|/links anyone
            *      /feedback|/sign-in/**|/sign-out     anyone
            *      /recover|/reset|/confirm            anyone
            *      /contact-answer                     anyone
            GET    /manual/*                           anyone
            GET    /decode|/verify                     anyone
            GET    /sites|/api/v1/sites                anyone
            GET    /sso|/sso/callback                  anyone
            POST   /failover                           anyone
            GET    /health|/api/v1/openapi.json        anyone
            *      /register                           visitor owner holder
            *      /disclaimer                         inspector sar provider
            *      /me/**                              inspector sar provider operator admin
            *      /account/(new|recover|reset)        visitor owner holder
            *      /account/**                         holder
            *      /my/**                              owner

            *      /desk|/api/v1/alerts                inspector sar provider admin
            GET    /api/v1/beacons/*/notes                       sar provider admin
            GET    /api/v1/beacons/*/trips|/api/v1/beacons/*/uses sar provider admin
            *      /api/v1/beacons/*/trips/**|/api/v1/beacons/*/uses/** provider admin
            *      /beacons/*/notes/**                           sar          admin
            *      /api/v1/beacons/*/notes/**                    sar          admin
            POST   /beacons/*/text|/beacons/*/sit925   inspector sar provider admin
            POST   /api/v1/beacons/*/text              inspector sar provider admin
            POST   /api/v1/beacons/*/sit925            inspector sar provider admin
            GET    /search/records                                            admin
            GET    /search/**|/beacons/**              inspector sar provider admin
            GET    /api/v1/beacons/**                  inspector sar provider admin
            GET    /records/*/past                     inspector sar provider admin
            GET    /records/*/history            owner inspector sar provider admin

            *      /records/**|/disputes/**            provider admin
            *      /api/v1/beacons|/api/v1/beacons/*   provider admin
            *      /uploads/**|/api/v1/uploads/**      provider admin

            *      /notices/subscriptions              inspector sar provider admin operator
            GET    /notices/drafts/*                   inspector sar provider admin operator
            POST   /notices/drafts/*/comments          inspector sar provider admin operator
            *      /notices/drafts/**                  admin
            GET    /notices/**                         anyone
            *      /notices/**                         admin
            *      /sync/secret|/sync/invitations/**   admin
            *      /sync/sites/**|/status/clock        admin
            *      /sync/**|/status|/metrics           admin operator
            GET    /admin/logs/soap                    admin operator
            *      /admin/**|/reports/**               admin
            """;

    /** These take no CSRF token, since the secret of a mailed link proves them, or they only give back what was sent. */
    private static final Set<String> WITHOUT_TOKEN = Set.of("/confirm", "/reset", "/failover");

    /** What every value of the owners and their contacts holds, past and present. */
    private static final String[] PERSONAL = {"quillon", "900777"};

    private enum Who {
        VISITOR,
        OWNER,
        /** Signed in to an owner's account. */
        HOLDER,
        INSPECTOR,
        SAR,
        PROVIDER,
        OPERATOR,
        ADMIN
    }

    private record Line(String method, Pattern path, Set<Who> allowed) {
        static Line parse(String text) {
            List<String> words = List.of(text.split(" +"));
            String path = words.get(1).replace("/**", "(/.+)?").replace("*", "[^/]+");
            return new Line(
                    words.getFirst(),
                    Pattern.compile(path),
                    words.contains("anyone")
                            ? EnumSet.allOf(Who.class)
                            : words.stream()
                                    .skip(2)
                                    .map(word -> Who.valueOf(word.toUpperCase(Locale.ROOT)))
                                    .collect(Collectors.toSet()));
        }

        boolean covers(Route route) {
            return (method.equals("*") || method.equals(route.method()))
                    && path.matcher(route.path()).matches();
        }
    }

    private record Way(Route route, boolean api) {}

    private TestSite site;
    private Registration yacht;
    private final Map<Who, Http> browsers = new EnumMap<>(Who.class);
    private final Map<Who, Http> scripts = new EnumMap<>(Who.class);

    @BeforeEach
    void serve(@TempDir Path folder) throws IOException {
        site = TestSite.found(
                        folder,
                        "north",
                        Dialect.SQLITE,
                        Map.of(
                                Settings.SSO_ISSUER,
                                "http://127.0.0.1:" + FreePorts.take(),
                                Settings.SSO_CLIENT_ID,
                                "ibrd",
                                Settings.SSO_CLIENT_SECRET,
                                "unused",
                                Settings.SSO_ROLES,
                                "watch=sar"))
                .serve();
        site.addUser("spare", Role.SAR);
        site.node.ownerAccounts.write(transaction -> site.node.ownerAccounts.create(
                transaction, "", "holder@example.org", Language.EN, site.node.passwords.hash("harbour42")));
        yacht = site.register(Samples.withCredentials(personal("first")));
        site.node.registry.edit(TestSite.OPERATOR, yacht.key(), personal("second"), new Precondition.Any());
        site.node.ledger.update(transaction -> new RegistrationWriter(transaction, new Actor.Visitor(""))
                .create(yacht.hexId(), personal("rival"), RegistrationState.CLAIM, "claim"));
    }

    @AfterEach
    void close() {
        site.close();
    }

    @Test
    void eachRouteAdmitsExactlyThoseWhomTheTableNames() {
        List<Line> table =
                TABLE.lines().filter(line -> !line.isBlank()).map(Line::parse).toList();
        List<String> wrong = new ArrayList<>();
        for (Way way : ways()) {
            Optional<Line> line =
                    table.stream().filter(one -> one.covers(way.route())).findFirst();
            if (line.isEmpty()) {
                wrong.add(way.route() + " is not in the table");
                continue;
            }
            // Earns back what the tries at the route before cost under the rate limits.
            site.clock.move(Duration.ofSeconds(30));
            for (Who who : Who.values()) {
                Http.Response answer = ask(who, way, "");
                if (answer.status() >= 500
                        || answer.status() == 429
                        || isTurnedAway(answer) == line.get().allowed().contains(who)) {
                    wrong.add(way.route() + " answers " + who + " with " + answer.status() + " " + answer.location());
                }
            }
            if (Set.of("/sign-out", "/sync/secret").contains(way.route().path())) {
                browsers.clear();
            }
        }
        assertThat(wrong).isEmpty();
    }

    @Test
    void aScopeOpensOnlyItsOwnRoutesAndNeverMoreThanTheRole() {
        Map<Scope, Pattern> opens = Map.of(
                Scope.READ,
                Pattern.compile("GET /api/v1/beacons.*|GET /metrics|POST /api/v1/(alerts|beacons/[^/]+/(text|sit925))"),
                Scope.METRICS,
                Pattern.compile("GET /metrics"));
        List<String> wrong = new ArrayList<>();
        for (Role role : Role.values()) {
            Http whole = script(Who.valueOf(role.name()));
            for (Scope scope :
                    opens.keySet().stream().filter(one -> one.suits(role)).toList()) {
                Http narrow = new Http(site)
                        .header(
                                "Authorization",
                                "Bearer " + site.node.tokens.issue(TestSite.OPERATOR, "a-" + role, scope, "1d"));
                for (Route route : Routes.api(site.node)) {
                    site.clock.move(Duration.ofSeconds(5));
                    boolean due = route.permission().isOpenToVisitors()
                            || (opens.get(scope).matcher(route.toString()).matches()
                                    && !isTurnedAway(call(whole, route)));
                    Http.Response answer = call(narrow, route);
                    if (answer.status() >= 500 || isTurnedAway(answer) == due) {
                        wrong.add(route + " answers " + role + " " + scope + " with " + answer.status());
                    }
                }
            }
        }
        assertThat(wrong).isEmpty();
    }

    @Test
    void noAnswerToAnOperatorNamesAPersonOrASearch() throws IOException {
        String rescuer = "quillon";
        site.token(rescuer, Role.SAR);
        site.node.tokens.issue(TestSite.OPERATOR, rescuer, Scope.READ, "4h");
        site.clock.move(Duration.ofMinutes(200));
        IntStream.range(0, 10).forEach(any -> site.node.lockouts.fail(rescuer));
        site.node.journal.add(Entry.Kind.QUERY, rescuer, "", "search", "q=quillon", 9000, Duration.ZERO);
        site.node.journal.flush();
        site.node.database.update(handle -> handle.execute(
                "INSERT INTO ledger_set_aside SELECT id, object_id, 0, 'unreadable' FROM ledger_change"));
        new Verifications(site.node.database)
                .record(new Verifications.Outcome(
                        0,
                        1,
                        0,
                        9,
                        List.of(),
                        List.of(),
                        List.of(new Verifications.Difference(
                                new Ref(Accounts.TYPE, rescuer), "wrong at north", false))));
        assertThat(browser(Who.OPERATOR).follow(browser(Who.OPERATOR).get("/")).text())
                .contains(
                        "Status of north",
                        "A rescue account is locked out",
                        "An account read far more",
                        "An API token expires soon");
        assertThat(browser(Who.OPERATOR).get("/sync/set-aside").text())
                .contains(yacht.hexId().digits());
        for (String page : List.of("/status", "/sync/verify", "/sync/set-aside")) {
            assertThat(browser(Who.ADMIN).get(page).text()).as(page).contains(rescuer);
        }
        for (Way way : ways()) {
            if (!way.route().path().equals("/sign-out")) {
                site.clock.move(Duration.ofSeconds(2));
                assertThat(everything(Who.OPERATOR, way, "q=" + yacht.hexId().digits()))
                        .as(way.route().toString())
                        .doesNotContain(PERSONAL);
            }
        }
    }

    @Test
    void noFormIsTakenWithoutItsToken() {
        for (Route route : Routes.pages(site.node)) {
            if (!route.method().equals("GET") && !WITHOUT_TOKEN.contains(route.path())) {
                site.clock.move(Duration.ofSeconds(5));
                assertThat(Arrays.stream(Who.values())
                                .map(who -> browser(who).send(route.method(), path(route), BodyPublishers.noBody()))
                                .filter(answer -> !isTurnedAway(answer))
                                .toList())
                        .as(route.toString())
                        .isNotEmpty()
                        .allMatch(answer ->
                                answer.status() == 403 && answer.text().contains("This form is out of date"));
            }
        }
    }

    @Test
    void noAnswerToAnInspectorHoldsAnOwnersOrAContactsValue() throws IOException {
        String id = yacht.hexId().digits();
        browser(Who.SAR)
                .post("/beacons/" + id + "/notes", "kind", "incident", "text", "Rang Mrs Quillon")
                .expect(303);
        List<String> queries = Stream.of(
                        "",
                        "q=" + id,
                        "q=etoile",
                        "MMSI=232001234",
                        "at=2999-01-01",
                        "q=etoile&format=csv",
                        "q=etoile&format=xlsx",
                        "q=etoile&format=xml",
                        "q=etoile&format=tsv")
                .toList();
        Set<String> toldToSar = new TreeSet<>();
        for (Way way : ways()) {
            for (String query : way.route().path().equals("/sign-out")
                            || !way.route().permission().roles().contains(Role.INSPECTOR)
                    ? List.<String>of()
                    : queries) {
                site.clock.move(Duration.ofSeconds(10));
                assertThat(everything(Who.INSPECTOR, way, query))
                        .as("%s?%s", way.route(), query)
                        .doesNotContain(PERSONAL);
                if (everything(Who.SAR, way, query).contains(PERSONAL[0])) {
                    toldToSar.add(way.route().path());
                }
            }
        }
        assertThat(toldToSar)
                .as("where the same requests do find the owner")
                .contains(
                        "/desk",
                        "/beacons/{hex}",
                        "/search",
                        "/beacons/export",
                        "/records/{key}/history",
                        "/records/{key}/past",
                        "/api/v1/beacons",
                        "/api/v1/beacons/{hex}",
                        "/api/v1/beacons/{hex}/history");
    }

    @Test
    void anInspectorCannotFindABeaconByItsOwner() {
        for (String query :
                List.of("q=quillon", "OwnerName=*quillon*", "PrimaryContactName=*quillon*", "Phone1Num=*900777*")) {
            String path = "/api/v1/beacons?" + query;
            assertThat(script(Who.SAR).get(path).body())
                    .as(query)
                    .contains(yacht.hexId().digits());
            assertThat(script(Who.INSPECTOR).get(path).body())
                    .as(query)
                    .doesNotContain(yacht.hexId().digits());
            assertThat(browser(Who.INSPECTOR)
                            .follow(browser(Who.INSPECTOR).get("/search?" + query))
                            .body())
                    .as(query)
                    .doesNotContain(yacht.hexId().digits());
        }
    }

    /** Reading comes first, so that it finds the record as it was made. */
    private List<Way> ways() {
        return Stream.concat(
                        Routes.pages(site.node).stream().map(route -> new Way(route, false)),
                        Routes.api(site.node).stream().map(route -> new Way(route, true)))
                .sorted(Comparator.comparing(way -> !way.route().method().equals("GET")))
                .toList();
    }

    /** What is posted is the hex ID, which the look-ups answer and no other form takes for a change. */
    private Http.Response ask(Who who, Way way, String query) {
        Http http = way.api() ? script(who) : browser(who);
        String target = path(way.route()) + "?" + query;
        if (way.route().method().equals("GET")) {
            return http.get(target);
        }
        String id = yacht.hexId().digits();
        return way.api() ? http.call(way.route().method(), target, "HEX ID " + id) : http.post(target, "q", id);
    }

    private Http.Response call(Http script, Route route) {
        return route.method().equals("GET") ? script.get(path(route)) : script.call(route.method(), path(route), "{}");
    }

    /** The complete answer in lower case, from the end of any redirect and out of any spreadsheet's archive. */
    private String everything(Who who, Way way, String query) throws IOException {
        Http.Response answer = browser(who).follow(ask(who, way, query));
        StringBuilder all = new StringBuilder(answer.headers().toString()).append(answer.body());
        try (ZipInputStream parts = new ZipInputStream(new ByteArrayInputStream(answer.bytes()))) {
            while (parts.getNextEntry() != null) {
                all.append(new String(parts.readAllBytes(), UTF_8));
            }
        }
        return all.toString().toLowerCase(Locale.ROOT);
    }

    private static boolean isTurnedAway(Http.Response answer) {
        return switch (answer.status()) {
            case 303 ->
                answer.location().startsWith("/sign-in?next=")
                        || answer.location().equals("/account?choose");
            case 401 -> true;
            case 403 ->
                answer.body().contains("not for your role")
                        || answer.body().matches("(?s).*(role|scope) of this token.*");
            default -> false;
        };
    }

    private String path(Route route) {
        return route.path()
                .replace("/records/{key}", Links.record(yacht.key()))
                .replace("{key}", yacht.key().inUrl())
                .replace("{hex}", yacht.hexId().digits())
                .replace("/manual/{page}", "/manual/alarms")
                .replace("{name}", "spare")
                .replaceAll("\\{\\w+}", "232");
    }

    private Http browser(Who who) {
        return browsers.computeIfAbsent(
                who,
                any -> (switch (who) {
                            case VISITOR -> new Http(site);
                            case OWNER -> new Http(site).signIn(yacht.hexId().digits(), "harbour42");
                            case HOLDER -> new Http(site).signIn("holder@example.org", "harbour42");
                            default -> Http.as(site, "a-" + who, Role.valueOf(who.name()), Samples.COUNTRY);
                        })
                        .header("Referer", site.url("/faq")));
    }

    /** Visitors and owners have no token, and their cookies must open nothing of the API. */
    private Http script(Who who) {
        return who == Who.VISITOR || who == Who.OWNER || who == Who.HOLDER
                ? browser(who)
                : scripts.computeIfAbsent(
                        who, any -> Http.api(site, "a-" + who, Role.valueOf(who.name()), Samples.COUNTRY));
    }

    /** A vessel with something recognisable in every field of its owner and its contacts. */
    private static Map<Field, String> personal(String edition) {
        Map<Field, String> fields = Samples.epirb(1);
        fields.put(Field.STATUS, "SOLD");
        for (Section section : List.of(Section.OWNER, Section.PRIMARY, Section.ALTERNATE)) {
            for (Field field : section.fields()) {
                fields.put(
                        field,
                        switch (field.type()) {
                            case PHONE -> "+44 7700 900777 " + edition;
                            case EMAIL -> "quillon@example.org";
                            case TEXT, LINES -> "Quillon " + edition;
                            default -> field.type().codes().getFirst();
                        });
            }
        }
        return fields;
    }
}
