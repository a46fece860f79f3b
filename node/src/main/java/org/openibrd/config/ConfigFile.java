package org.openibrd.config;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.openibrd.text.PlainText;
import org.openibrd.text.RefusedException;
import org.openibrd.text.Spelling;

/** The text of {@code ibrd.conf}: lines of {@code name = value}, and comment lines that start with #. */
public final class ConfigFile {
    private ConfigFile() {}

    public static String of(Home home) {
        return home.own("ibrd.conf")
                .orElseThrow(() -> RefusedException.unavailable("There is no site in " + home.root()
                        + ". Make one with 'ibrd init --site NAME', or name its folder with --home."));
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
            String line = (name + " = " + entry.getValue()).strip();
            String rest = Pattern.quote(name) + "\\h*=.*$";
            Matcher set = Pattern.compile("(?m)^\\h*" + rest).matcher(file);
            Matcher place = set.find() ? set : Pattern.compile("(?m)^#" + rest).matcher(file);
            file = place.find(0) ? place.replaceFirst(Matcher.quoteReplacement(line)) : file + "\n" + line + "\n";
        }
        return file;
    }

    static String sample() {
        return Home.shipped("ibrd.conf").orElseThrow();
    }

    static Map<String, String> read(String file, List<String> problems) {
        List<String> known = Settings.all().stream().map(Setting::name).toList();
        Map<String, String> values = new HashMap<>();
        int number = 0;
        for (String line : file.replace("\uFEFF", "").lines().map(String::strip).toList()) {
            number++;
            if (line.isEmpty() || line.startsWith("#")) {
                continue;
            }
            int equals = line.indexOf('=');
            String name = line.substring(0, Math.max(0, equals)).strip();
            if (name.isEmpty()) {
                problems.add("Line " + number + " is not of the form 'name = value'.");
            } else if (!known.contains(name)) {
                problems.add("Line " + number + ": there is no setting " + name + "." + Spelling.hint(name, known));
            } else if (values.put(name, line.substring(equals + 1).strip()) != null) {
                problems.add("Line " + number + ": " + name + " is set twice. Keep one.");
            }
        }
        return values;
    }
}
