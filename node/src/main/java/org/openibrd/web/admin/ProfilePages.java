package org.openibrd.web.admin;

import static org.openibrd.web.admin.AdminForms.attempt;
import static org.openibrd.web.admin.AdminForms.done;

import gg.jte.generated.precompiled.admin.JteprofileGenerated;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.openibrd.auth.Permission;
import org.openibrd.http.Multipart;
import org.openibrd.http.Reply;
import org.openibrd.http.Request;
import org.openibrd.http.Route;
import org.openibrd.sites.profile.ProfileField;
import org.openibrd.sites.profile.ProfileStore;
import org.openibrd.sites.profile.SiteProfile;
import org.openibrd.text.Json;
import org.openibrd.text.Language;
import org.openibrd.text.RefusedException;
import org.openibrd.web.Templates;

/** Where an administrator gives the site its own name, logo, contact details and texts, one language at a time. */
public final class ProfilePages {
    private static final String PATH = "/admin/profile";

    private final ProfileStore profile;

    public ProfilePages(ProfileStore profile) {
        this.profile = profile;
    }

    public List<Route> routes() {
        return List.of(
                Route.get(PATH, Permission.MANAGE_PROFILE, request -> form(language(request))),
                Route.post(PATH, Permission.MANAGE_PROFILE, this::save),
                Route.post(PATH + "/logo", Permission.MANAGE_PROFILE, this::saveLogo),
                Route.post(PATH + "/logo/remove", Permission.MANAGE_PROFILE, this::removeLogo));
    }

    private Reply save(Request request) {
        Language language = language(request);
        Map<ProfileField, String> typed = Arrays.stream(ProfileField.values())
                .filter(field -> request.form().has(field.code()))
                .collect(
                        Collectors.toMap(field -> field, field -> request.form().get(field.code())));
        return attempt(
                () -> {
                    AdminForms.requireUnchanged(request, seen(profile.refresh(), language));
                    profile.save(request.actor(), language, typed);
                    return done(PATH + "?in=" + language.code(), "The profile is saved.");
                },
                () -> form(language, profile.current(), field -> request.form().get(field.code())));
    }

    private Reply saveLogo(Request request) {
        return attempt(
                () -> {
                    try {
                        Multipart.SentFile file = request.multipart()
                                .file()
                                .orElseThrow(() -> RefusedException.invalid("Choose the logo's file first."));
                        profile.saveLogo(request.actor(), file.content());
                    } catch (IOException brokenOff) {
                        throw RefusedException.invalid("The logo's file did not arrive whole. Send it again.");
                    }
                    return done(PATH, "The logo is saved.");
                },
                () -> form(Language.EN));
    }

    private Reply removeLogo(Request request) {
        profile.removeLogo(request.actor());
        return done(PATH, "The logo is removed.");
    }

    private Reply form(Language language) {
        SiteProfile stored = profile.refresh();
        return form(language, stored, field -> stored.written(field, language));
    }

    private static Reply form(Language language, SiteProfile stored, Function<ProfileField, String> values) {
        return Templates.page(JteprofileGenerated::render, language, values, seen(stored, language));
    }

    private static String seen(SiteProfile stored, Language language) {
        return AdminForms.seen(Json.write(Arrays.stream(ProfileField.values())
                .map(field -> stored.written(field, language))
                .toList()));
    }

    /** The language that is being edited. The page itself is in English. */
    private static Language language(Request request) {
        String code = request.query().get("in");
        return code.isEmpty()
                ? Language.EN
                : Language.ofCode(code)
                        .orElseThrow(() -> RefusedException.notFound("The site has no pages in that language."));
    }
}
