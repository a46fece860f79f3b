package org.openibrd.config;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.openibrd.text.PlainText;
import org.openibrd.text.RefusedException;
import org.openibrd.text.Spelling;
import org.openibrd.text.TextInput;

/** The text of {@code ibrd.conf}: lines of {@code name = value}, and comment lines that start with #. */
public final class ConfigFile {
    /** Release 1.0.0 began the file with this line, and no later release does. */
    private static final String FIRST_RELEASE_HEADING =
            "# The settings of one OpenIBRD site. A line that starts with # is a"
                    + " comment; each setting is shown with its default.";

    private ConfigFile() {}

    public static String of(Home home) {
        if (!home.holdsSite()) {
            throw RefusedException.unavailable("There is no site in " + home.root()
                    + ". Make one with 'ibrd init --site NAME', or name its folder with --home.");
        }
        try {
            // Bytes that are not Unicode do no harm in a comment, so each line is judged by itself.
            return upgraded(TextInput.decode(Files.readAllBytes(home.configFile())));
        } catch (AccessDeniedException e) {
            throw home.denied(e);
        } catch (IOException e) {
            throw RefusedException.unavailable(home.configFile() + " cannot be read. Check its permissions.", e);
        }
    }

    /** The commented sample, with the given settings switched on. */
    public static String write(Map<Setting<?>, String> chosen) {
        return change(sample(), chosen);
    }

    /** The same file, comments and all, with these settings changed or added. */
    public static String change(String original, Map<Setting<?>, String> chosen) {
        String file = original;
        for (Map.Entry<Setting<?>, String> entry : chosen.entrySet()) {
            String name = entry.getKey().name();
            if (!PlainText.isLine(entry.getValue())) {
                throw RefusedException.unavailable(name + " must be one line of text.");
            }
            String line = SettingLine.write(entry.getKey(), entry.getValue());
            String rest = Pattern.quote(name) + "\\h*=.*$";
            Matcher set = Pattern.compile("(?im)^[\\h\\u200B]*" + rest).matcher(file);
            Matcher place = set.find() ? set : Pattern.compile("(?m)^#" + rest).matcher(file);
            file = place.find(0) ? place.replaceFirst(Matcher.quoteReplacement(line)) : file + "\n" + line + "\n";
        }
        return file;
    }

    /** For a backup's file: also quotes each secret that seems to end in a comment, since a site did run with it. */
    public static String quoteSecrets(String file) {
        return takingWhole(upgraded(file), (line, secret) -> line.value(secret).isEmpty());
    }

    /**
     * Release 1.0.0 took the whole rest of a line as its value, quotes and # included. Its secrets must keep that meaning,
     * or a site would lose its database, its mail or its backups. The heading changes, so that this is done only once.
     */
    private static String upgraded(String file) {
        if (!file.contains(FIRST_RELEASE_HEADING)) {
            return file;
        }
        return takingWhole(
                file.replace(FIRST_RELEASE_HEADING, sample().lines().findFirst().orElseThrow()),
                (line, secret) -> secret.accepts(line.written())
                        && line.written().indexOf(TextInput.UNREADABLE) < 0
                        && !line.value(secret).equals(Optional.of(line.written())));
    }

    /** The same file, in which the chosen secrets are all that follows their equals signs. */
    private static String takingWhole(String file, BiPredicate<SettingLine, Setting<?>> chosen) {
        Map<Setting<?>, String> whole = new HashMap<>();
        for (SettingLine line :
                file.lines().flatMap(text -> SettingLine.parse(text).stream()).toList()) {
            Settings.SECRETS.stream()
                    .filter(secret -> line.sets(secret) && chosen.test(line, secret))
                    .forEach(secret -> whole.put(secret, line.written()));
        }
        return change(file, whole);
    }

    static String sample() {
        return Home.shipped("ibrd.conf").orElseThrow();
    }

    static Map<String, String> read(String file, List<String> problems) {
        Map<String, String> values = new HashMap<>();
        int number = 0;
        for (String text : file.replace("\uFEFF", "").lines().toList()) {
            String where = "Line " + ++number;
            if (!SettingLine.isBlankOrComment(text)) {
                add(text, values).ifPresent(problem -> problems.add(where + problem));
            }
        }
        return values;
    }

    /** Adds one line's setting, or says what is wrong with the line. */
    private static Optional<String> add(String text, Map<String, String> values) {
        SettingLine line = SettingLine.parse(text).orElse(null);
        if (line == null) {
            return Optional.of(" is not of the form 'name = value'.");
        }
        Setting<?> setting =
                Settings.all().stream().filter(line::sets).findFirst().orElse(null);
        String value = setting == null ? line.name() : line.value(setting).orElse(null);
        if (value != null && value.indexOf(TextInput.UNREADABLE) >= 0) {
            return Optional.of(
                    " is not UTF-8 text, so its letters cannot be read. Save the file with the encoding UTF-8.");
        }
        if (setting == null) {
            List<String> known = Settings.all().stream().map(Setting::name).toList();
            return Optional.of(": there is no setting " + line.name() + "." + Spelling.hint(line.name(), known));
        }
        if (value == null) {
            return Optional.of(": " + setting.name() + " has a # that may start a comment. Put the value in quotes.");
        }
        return values.put(setting.name(), value) == null
                ? Optional.empty()
                : Optional.of(": " + setting.name() + " is set twice. Keep one.");
    }
}
