package org.openibrd.web.admin;

import gg.jte.generated.precompiled.admin.JtehistoryGenerated;
import gg.jte.generated.precompiled.admin.JtepastGenerated;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.MissingResourceException;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.openibrd.auth.Permission;
import org.openibrd.http.Params;
import org.openibrd.http.Reply;
import org.openibrd.http.Request;
import org.openibrd.http.Route;
import org.openibrd.registry.History;
import org.openibrd.registry.PastRecords;
import org.openibrd.registry.Registration;
import org.openibrd.registry.RegistrationKey;
import org.openibrd.registry.Registry;
import org.openibrd.registry.Section;
import org.openibrd.text.Language;
import org.openibrd.text.RefusedException;
import org.openibrd.web.Links;
import org.openibrd.web.Templates;

/** A registration's changes, for everyone who may read it, and the registration as it stood at a past moment. */
public final class HistoryPages {
    private static final DateTimeFormatter EXACT =
            DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss.SSS", Locale.ROOT).withZone(ZoneOffset.UTC);

    private final Registry registry;
    private final PastRecords past;

    public HistoryPages(Registry registry, PastRecords past) {
        this.registry = registry;
        this.past = past;
    }

    public List<Route> routes() {
        return List.of(
                Route.get("/records/{key}/history", Permission.READ_HISTORY, this::history),
                Route.get(
                        "/records/{key}/past",
                        Permission.LOOK_UP,
                        request -> AdminForms.attempt(() -> asItStood(request), () -> history(request))));
    }

    /** The registration just after a change. */
    public static String after(Registration registration, History.Revision revision) {
        return Links.record(registration.key()) + "/past?at=" + Params.encode(EXACT.format(revision.at()));
    }

    public static Map<Section, List<History.Difference>> bySection(History.Revision revision) {
        return revision.differences().stream()
                .collect(Collectors.groupingBy(
                        difference -> difference.field().section(), TreeMap::new, Collectors.toList()));
    }

    /** A change from a site of a later version may have an action that this one has no words for. */
    public static String action(History.Revision revision, Language language) {
        try {
            return language.say("history.action." + revision.action().replace(' ', '-'));
        } catch (MissingResourceException unknown) {
            return revision.action();
        }
    }

    private Reply history(Request request) {
        RegistrationKey key = Links.key(request);
        return Templates.page(
                JtehistoryGenerated::render, registry.get(request.actor(), key), past.revisions(request.actor(), key));
    }

    private Reply asItStood(Request request) {
        Instant moment = AdminForms.endOf(request.query().get("at"))
                .orElseThrow(() -> RefusedException.invalid("Give the day, or the day and the time, to look back to."));
        Registration then = past.at(request.actor(), Links.key(request), moment)
                .orElseThrow(() ->
                        RefusedException.notFound("This registration had not been made by then. Give a later time."));
        return Templates.page(JtepastGenerated::render, then, moment);
    }
}
