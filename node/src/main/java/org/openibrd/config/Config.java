package org.openibrd.config;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.openibrd.text.RefusedException;

/** A site's settings: the file's values, overridden by the environment's. Every value has been checked. */
public final class Config {
    /** Settings that may have problems. In {@code config}, each of the {@code invalid} stands at its default. */
    public record Reading(Config config, List<String> problems, Set<Setting<?>> invalid) {}

    private final Home home;
    private final Map<String, String> values;

    private Config(Home home, Map<String, String> values) {
        this.home = home;
        this.values = Map.copyOf(values);
    }

    /** Reads the home's file, and refuses it with every problem at once. */
    public static Config load(Home home, Map<String, String> environment) {
        return parse(home, ConfigFile.of(home), environment);
    }

    public static Config parse(Home home, String file, Map<String, String> environment) {
        Reading reading = read(home, file, environment);
        if (!reading.problems().isEmpty()) {
            throw RefusedException.unavailable("The settings of " + home.configFile() + " need fixing:\n  "
                    + String.join("\n  ", reading.problems()));
        }
        return reading.config();
    }

    /** Reads what can be read, and lists the rest. */
    public static Reading read(Home home, String file, Map<String, String> environment) {
        List<String> problems = new ArrayList<>();
        Map<String, String> values = ConfigFile.read(file, problems);
        Set<Setting<?>> invalid = new HashSet<>();
        for (Setting<?> setting : Settings.all()) {
            String override = environment.get(setting.environmentName());
            if (override != null) {
                values.put(setting.name(), override.strip());
            }
            try {
                requireNonNull(setting.parser().apply(values.getOrDefault(setting.name(), setting.fallback())));
            } catch (IllegalArgumentException e) {
                problems.add((override == null ? setting.name() : setting.environmentName()) + " must be "
                        + e.getMessage() + ".");
                invalid.add(setting);
                values.remove(setting.name());
            }
        }
        Config config = new Config(home, values);
        problems.addAll(ConflictingSettings.in(config, invalid));
        return new Reading(config, List.copyOf(problems), Set.copyOf(invalid));
    }

    public <T> T get(Setting<T> setting) {
        return setting.parser().apply(values.getOrDefault(setting.name(), setting.fallback()));
    }

    /** The file or folder that a setting names. */
    public Path path(Setting<String> setting) {
        return home.root().resolve(get(setting)).normalize();
    }

    /** The text of each setting that the file or the environment gives, by name. */
    public Map<String, String> given() {
        return values;
    }

    /** Empty on PostgreSQL. */
    public Optional<Path> sqliteFile() {
        String url = get(Settings.DB_URL);
        if (url.startsWith("jdbc:postgresql:")) {
            return Optional.empty();
        }
        return Optional.of(
                url.isEmpty() ? home.sqliteFile() : home.root().resolve(url.substring("jdbc:sqlite:".length())));
    }

    public boolean servesHttps() {
        return !get(Settings.WEB_TLS_CERTIFICATE).isEmpty();
    }

    public Home home() {
        return home;
    }

    public String siteName() {
        return get(Settings.SITE_NAME);
    }

    /** Where people find this site's pages, without a final slash. */
    public String webUrl() {
        return get(Settings.WEB_URL).isEmpty()
                ? listenUrl()
                : get(Settings.WEB_URL).replaceAll("/+$", "");
    }

    /** Where this process itself listens for pages. */
    public String listenUrl() {
        return (servesHttps() ? "https://" : "http://") + authority(get(Settings.WEB_BIND), get(Settings.WEB_PORT));
    }

    /** Where other sites call this one. */
    public String syncUrl() {
        return "https://" + authority(get(Settings.SYNC_HOST), get(Settings.SYNC_PORT)) + "/sync";
    }

    private static String authority(String host, int port) {
        return (host.contains(":") ? "[" + host + "]" : host) + ":" + port;
    }
}
