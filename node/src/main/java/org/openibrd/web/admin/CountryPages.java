package org.openibrd.web.admin;

import static org.openibrd.web.admin.AdminForms.attempt;
import static org.openibrd.web.admin.AdminForms.done;

import gg.jte.generated.precompiled.admin.JtecountriesGenerated;
import gg.jte.generated.precompiled.admin.JtecountryGenerated;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.openibrd.auth.Permission;
import org.openibrd.beacon.Countries;
import org.openibrd.beacon.Country;
import org.openibrd.http.Params;
import org.openibrd.http.Reply;
import org.openibrd.http.Request;
import org.openibrd.http.Route;
import org.openibrd.registry.Policies;
import org.openibrd.registry.Policy;
import org.openibrd.registry.Policy.Registrar;
import org.openibrd.text.Fold;
import org.openibrd.text.RefusedException;
import org.openibrd.web.Templates;

/** Who registers each country's beacons, and whether their owners are reminded (D.001 2.4 and 2.6.6). */
public final class CountryPages {
    private static final String LIST = "/admin/countries";

    private final Policies policies;

    public CountryPages(Policies policies) {
        this.policies = policies;
    }

    public List<Route> routes() {
        return List.of(
                Route.get(LIST, Permission.MANAGE_COUNTRIES, this::list),
                Route.get(
                        LIST + "/{code}",
                        Permission.MANAGE_COUNTRIES,
                        request -> form(country(request), filled(country(request)))),
                Route.post(
                        LIST + "/{code}",
                        Permission.MANAGE_COUNTRIES,
                        request -> attempt(() -> save(request), () -> form(country(request), request.form()))));
    }

    public static String label(Registrar registrar) {
        return switch (registrar) {
            case OWNERS -> "Owners";
            case PROVIDER -> "Only the national data provider";
            case ELSEWHERE -> "A national registry elsewhere";
        };
    }

    /** Until something is searched for, the codes whose policy is not the default. */
    private Reply list(Request request) {
        String wanted = Fold.compact(request.query().get("q"));
        Map<Integer, List<Policy>> set = policies.all().stream().collect(Collectors.groupingBy(Policy::country));
        Map<Country, List<Policy>> rows = new LinkedHashMap<>();
        for (Country country : Countries.all()) {
            boolean shown = request.query().has("q")
                    ? Fold.compact(country.mid() + country.name()).contains(wanted)
                    : !set.getOrDefault(country.mid(), List.of()).stream().allMatch(Policy::isDefault);
            if (shown) {
                rows.put(country, policies.of(country.mid()));
            }
        }
        return Templates.page(JtecountriesGenerated::render, rows, contacts());
    }

    private Reply save(Request request) {
        Country country = country(request);
        AdminForms.requireUnchanged(request, seen(country));
        Params form = request.form();
        List<Country> chosen = Stream.concat(
                        Stream.of(country),
                        siblings(country).stream()
                                .filter(other -> form.all("also").contains(Integer.toString(other.mid()))))
                .toList();
        policies.set(
                request.actor(),
                chosen.stream()
                        .flatMap(each -> Policy.KINDS.stream()
                                .map(kind -> new Policy(
                                        each.mid(),
                                        kind,
                                        registrar(form.get(kind + ".registrar")),
                                        form.get(kind + ".contact"),
                                        form.has(kind + ".reminders"))))
                        .toList());
        return done(
                LIST,
                chosen.stream()
                        .map(each -> Integer.toString(each.mid()))
                        .collect(Collectors.joining(", ", "The policy is saved for ", ".")));
    }

    private Reply form(Country country, Params form) {
        return Templates.page(JtecountryGenerated::render, country, form, siblings(country), contacts(), seen(country));
    }

    private String seen(Country country) {
        return AdminForms.seen(filled(country).encoded());
    }

    private Params filled(Country country) {
        Params form = Params.parse("");
        for (Policy policy : policies.of(country.mid())) {
            form = form.with(policy.kind() + ".registrar", policy.registrar().name())
                    .with(policy.kind() + ".contact", policy.contact());
            form = policy.reminders() ? form.with(policy.kind() + ".reminders", "yes") : form;
        }
        return form;
    }

    private Map<String, String> contacts() {
        Map<String, String> names = new LinkedHashMap<>();
        policies.contacts().forEach(contact -> names.put(contact.key(), contact.name()));
        return names;
    }

    /** The other codes of the same administration. */
    private static List<Country> siblings(Country country) {
        return Countries.all().stream()
                .filter(other ->
                        other.mid() != country.mid() && other.adminIso2().equals(country.adminIso2()))
                .toList();
    }

    private static Registrar registrar(String name) {
        return Arrays.stream(Registrar.values())
                .filter(registrar -> registrar.name().equals(name))
                .findFirst()
                .orElseThrow(() -> RefusedException.invalid("Choose who registers each kind of beacon."));
    }

    private static Country country(Request request) {
        return Optional.of(request.path("code"))
                .filter(code -> code.matches("\\d{3}"))
                .flatMap(code -> Countries.byMid(Integer.parseInt(code)))
                .orElseThrow(() -> RefusedException.notFound(
                        "That is not an allocated country code (MID). Find the country by its name."));
    }
}
