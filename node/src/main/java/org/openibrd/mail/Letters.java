package org.openibrd.mail;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.openibrd.config.Config;
import org.openibrd.config.Home;
import org.openibrd.sites.profile.SiteProfile;
import org.openibrd.text.Language;
import org.openibrd.text.RefusedException;
import org.openibrd.text.Template;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Letters from the templates in {@code conf/letters}: {@code NAME.LANGUAGE.txt}, whose first line is the subject. A file
 * of the same name in the home's {@code letters} folder takes its place.
 */
public final class Letters {
    private static final Logger LOG = LoggerFactory.getLogger(Letters.class);

    private final Config config;
    private final Supplier<SiteProfile> profile;

    public Letters(Config config, Supplier<SiteProfile> profile) {
        this.config = config;
        this.profile = profile;
    }

    /**
     * Every template may also use {@code registry} (the name in the site's profile), {@code site} and {@code url}. A
     * letter with no translation goes in English.
     */
    public Mail write(String name, Language language, String to, String tag, Map<String, ?> values) {
        Map<String, Object> all = new HashMap<>(values);
        all.put("registry", profile.get().name(language));
        all.put("site", config.siteName());
        all.put("url", config.webUrl());
        String file = "letters/" + name + "." + language.code() + ".txt";
        String shipped = Home.shipped(file)
                .or(() -> Home.shipped("letters/" + name + ".en.txt"))
                .orElseThrow();
        try {
            return render(config.home().own(file).orElse(shipped), to, tag, all);
        } catch (RefusedException mistake) {
            // An operator's mistake in a template must not stop the save that the letter follows.
            LOG.warn("The home's {} cannot be used, so the standard letter is sent: {}", file, mistake.getMessage());
            return render(shipped, to, tag, all);
        }
    }

    private static Mail render(String template, String to, String tag, Map<String, Object> values) {
        String[] parts = (template.stripLeading() + "\n").split("\\R", 2);
        return new Mail(
                to,
                Template.text(parts[0]).render(values).strip(),
                Template.text(parts[1]).render(values).strip() + "\n",
                tag);
    }
}
