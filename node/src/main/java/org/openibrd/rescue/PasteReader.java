package org.openibrd.rescue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.openibrd.config.Home;
import org.openibrd.sit.COSPAS_Parser;
import org.openibrd.sit.DescriptorException;
import org.openibrd.sit.Descriptors;
import org.openibrd.sit.MessageReport;
import org.openibrd.sit.SitParser;
import org.openibrd.text.RefusedException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads pasted text with the site's own SIT layouts. They are read afresh each time, so a change needs no restart. */
public record PasteReader(Home home) {
    private static final Logger LOG = LoggerFactory.getLogger(PasteReader.class);

    /** Room for dozens of alerts. Contrived text of the parser's own limit would hold a processor for seconds. */
    private static final int LONGEST = 64_000;

    /** The folder of the site's own descriptors, if it has one. */
    public Optional<Path> folder() {
        String named = System.getProperty(COSPAS_Parser.CONFIG_DIR, "");
        return named.isBlank()
                ? Optional.of(home.root().resolve("sit")).filter(Files::isDirectory)
                : Optional.of(Path.of(named));
    }

    /** A mistake in the site's layouts never stops a look-up: the built-in ones are used, and the reader is told. */
    public Paste read(String text) {
        Optional<Path> folder = folder();
        try {
            Descriptors layouts = folder.isPresent() ? Descriptors.load(folder.get()) : Descriptors.builtIn();
            return PastedAlerts.in(text, messagesIn(text, layouts), List.of());
        } catch (IOException | DescriptorException e) {
            LOG.warn("The SIT layouts in {} cannot be used: {}", folder.orElseThrow(), e.getMessage());
            return PastedAlerts.in(
                    text,
                    messagesIn(text, Descriptors.builtIn()),
                    List.of("This site's own SIT layouts have a mistake, and were not used. Check the time and position"
                            + " against the alert, and tell the administrator."));
        }
    }

    private static List<MessageReport> messagesIn(String text, Descriptors layouts) {
        if (text.length() > LONGEST) {
            throw RefusedException.invalid("This text has more than 64,000 characters. Send fewer alerts at a time.");
        }
        return SitParser.reportAll(text, layouts);
    }
}
