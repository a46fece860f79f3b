package org.openibrd.sites.profile;

import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jdbi.v3.core.Handle;
import org.openibrd.auth.Actor;
import org.openibrd.auth.Permission;
import org.openibrd.config.Config;
import org.openibrd.config.Settings;
import org.openibrd.db.Database;
import org.openibrd.db.SiteState;
import org.openibrd.journal.Entry;
import org.openibrd.journal.Journal;
import org.openibrd.text.Language;

/**
 * Keeps the site's profile in the database, where every process and every backup finds it. Pages and letters read a
 * copy in memory, so they cost no query and do not need the database to be up.
 */
public final class ProfileStore {
    public static final String DEFAULT_NAME = "OpenIBRD";

    private static final String LOGO_VERSION = "profile.logo";

    /** Not under {@code profile.}, so that it is read only when its version changes. */
    private static final String LOGO_PICTURE = "logo";

    private final Database database;
    private final InstantSource clock;
    private volatile SiteProfile current;

    /** It holds only the defaults until the first {@link #refresh}. */
    public ProfileStore(Database database, Config config, InstantSource clock) {
        this.database = database;
        this.clock = clock;
        Map<ProfileField, String> defaults = Map.of(
                ProfileField.NAME, DEFAULT_NAME,
                ProfileField.EMAIL, config.get(Settings.CONTACT_EMAIL),
                ProfileField.PHONE, config.get(Settings.CONTACT_PHONE),
                ProfileField.ADDRESS, config.get(Settings.CONTACT_ADDRESS));
        current = new SiteProfile(Map.of(), defaults, Optional.empty());
    }

    /** The copy in memory. It never waits and never fails. */
    public SiteProfile current() {
        return current;
    }

    /** Reads what is stored now, which another process may have changed. */
    public synchronized SiteProfile refresh() {
        current = database.read(this::read);
        return current;
    }

    /** Replaces these fields in one language. An empty text removes the field. */
    public void save(Actor by, Language language, Map<ProfileField, String> typed) {
        by.require(Permission.MANAGE_PROFILE);
        Map<ProfileField, String> checked = new EnumMap<>(ProfileField.class);
        typed.forEach((field, text) -> checked.put(field, field.checked(text)));
        database.update(handle -> {
            List<String> changed = new ArrayList<>();
            checked.forEach((field, text) -> {
                if (put(handle, key(language, field), text)) {
                    changed.add(field.code());
                }
            });
            if (!changed.isEmpty()) {
                log(handle, by, language.code() + ": " + String.join(", ", changed));
            }
        });
        refresh();
    }

    public void saveLogo(Actor by, InputStream upload) throws IOException {
        by.require(Permission.MANAGE_PROFILE);
        Logo logo = LogoFiles.read(upload);
        putLogo(by, logo.version(), logo.base64(), "logo");
    }

    public void removeLogo(Actor by) {
        by.require(Permission.MANAGE_PROFILE);
        putLogo(by, "", "", "logo removed");
    }

    private void putLogo(Actor by, String version, String picture, String what) {
        database.update(handle -> {
            if (put(handle, LOGO_VERSION, version)) {
                put(handle, LOGO_PICTURE, picture);
                log(handle, by, what);
            }
        });
        refresh();
    }

    private SiteProfile read(Handle handle) {
        Map<String, String> stored = handle.select("SELECT name, value FROM site_state WHERE name LIKE 'profile.%'")
                .map((row, context) -> Map.entry(row.getString(1), row.getString(2)))
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
        Map<Language, Map<ProfileField, String>> written = new EnumMap<>(Language.class);
        for (Language language : Language.values()) {
            Map<ProfileField, String> texts = new EnumMap<>(ProfileField.class);
            for (ProfileField field : ProfileField.values()) {
                Optional.ofNullable(stored.get(key(language, field))).ifPresent(text -> texts.put(field, text));
            }
            written.put(language, Map.copyOf(texts));
        }
        Optional<Logo> logo = Optional.ofNullable(stored.get(LOGO_VERSION))
                .flatMap(version -> current.logo()
                        .filter(known -> known.version().equals(version))
                        .or(() -> SiteState.get(handle, LOGO_PICTURE).map(Logo::of)));
        return new SiteProfile(Map.copyOf(written), current.defaults(), logo);
    }

    /** Returns whether that was a change. */
    private static boolean put(Handle handle, String key, String value) {
        if (SiteState.get(handle, key).orElse("").equals(value)) {
            return false;
        }
        if (value.isEmpty()) {
            SiteState.remove(handle, key);
        } else {
            SiteState.put(handle, key, value);
        }
        return true;
    }

    private void log(Handle handle, Actor by, String what) {
        String event = "changed the site's profile";
        Journal.insert(
                handle,
                List.of(new Entry(
                        clock.instant(), Entry.Kind.ACCESS, by.name(), by.address(), event, what, 0, Duration.ZERO)));
    }

    private static String key(Language language, ProfileField field) {
        return "profile." + language.code() + "." + field.code();
    }
}
