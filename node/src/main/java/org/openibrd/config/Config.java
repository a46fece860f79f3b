package org.openibrd.config;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.openibrd.text.Refusal;

/** A site's settings: the file's values, overridden by the environment's. Every value has been checked. */
public final class Config {
    private final Home home;
    private final Map<String, String> values;

    private Config(Home home, Map<String, String> values) {
        this.home = home;
        this.values = Map.copyOf(values);
    }

    /** Reads the home's file, and refuses it with every fault at once. */
    public static Config load(Home home, Map<String, String> environment) {
        String file = home.own("ibrd.conf")
                .orElseThrow(() -> Refusal.unavailable("There is no site in " + home.root()
                        + ". Make one with 'ibrd init --site NAME', or name its folder with --home."));
        return parse(home, file, environment);
    }

    public static Config parse(Home home, String file, Map<String, String> environment) {
        List<String> faults = new ArrayList<>();
        Map<String, String> values = ConfigFile.read(file, faults);
        for (Setting<?> setting : Settings.all()) {
            String override = environment.get(setting.environmentName());
            if (override != null) {
                values.put(setting.name(), override.strip());
            }
            try {
                requireNonNull(setting.parser().apply(values.getOrDefault(setting.name(), setting.fallback())));
            } catch (IllegalArgumentException e) {
                faults.add((override == null ? setting.name() : setting.environmentName()) + " must be "
                        + e.getMessage() + ".");
            }
        }
        if (!faults.isEmpty()) {
            throw Refusal.unavailable(
                    "The settings of " + home.configFile() + " need mending:\n  " + String.join("\n  ", faults));
        }
        return new Config(home, values);
    }

    public <T> T get(Setting<T> setting) {
        return setting.parser().apply(values.getOrDefault(setting.name(), setting.fallback()));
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
        return "http://" + authority(get(Settings.WEB_BIND), get(Settings.WEB_PORT));
    }

    /** Where other sites call this one. */
    public String syncUrl() {
        return "https://" + authority(get(Settings.SYNC_HOST), get(Settings.SYNC_PORT)) + "/sync";
    }

    private static String authority(String host, int port) {
        return (host.contains(":") ? "[" + host + "]" : host) + ":" + port;
    }
}
