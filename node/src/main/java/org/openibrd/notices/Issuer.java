package org.openibrd.notices;

import org.openibrd.config.Config;
import org.openibrd.config.Settings;
import org.openibrd.text.Fold;

/** The site that renders a notice: its name, the address of its pages, and its code as a sender of SIT messages. */
public record Issuer(String site, String url, String sitSender) {
    public static Issuer of(Config config) {
        return new Issuer(config.siteName(), config.webUrl(), config.get(Settings.SIT_SENDER));
    }

    /** As CAP names a sender: no spaces or commas. */
    String sender() {
        return Fold.ascii(site).replaceAll("[^\\w.-]", "_") + "@" + url.replaceAll("^https?://", "");
    }
}
