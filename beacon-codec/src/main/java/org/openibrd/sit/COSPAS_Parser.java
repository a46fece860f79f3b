package org.openibrd.sit;

import java.io.IOException;
import java.nio.file.Path;
import org.w3c.dom.Document;

/**
 * The parser under its specified name, with its specified document: see {@link CospasXml}. {@link SitParser} does the
 * work, and gives more.
 */
public final class COSPAS_Parser {
    /** The system property that names a folder of descriptors, for {@link Descriptors#load}. */
    public static final String CONFIG_DIR = "flightatm.cospas.config.dir";

    private final String message;
    private final int offset;
    private final Descriptors descriptors;

    /**
     * Makes a parser for one message. Throws {@link IllegalArgumentException} for a negative offset, and {@link
     * IllegalStateException} if {@link #CONFIG_DIR} names a folder that cannot be used.
     *
     * @param message the message, with or without its AFTN header
     * @param offset the length of that header. Indexes count from the header's start in both cases
     */
    public COSPAS_Parser(String message, int offset) {
        if (offset < 0 || offset > Integer.MAX_VALUE - message.length()) {
            throw new IllegalArgumentException("The offset is the length of a header, and cannot be " + offset + ".");
        }
        this.message = message;
        this.offset = offset;
        this.descriptors = configured();
    }

    /** Returns the fields, the errors and the message. No text makes it throw. */
    public Document parseMessage() {
        SitMessage parsed = new SitParser(message, 0, descriptors).parse();
        boolean hasHeader = parsed.start() >= offset
                || !message.substring(0, parsed.start()).isBlank();
        return hasHeader
                ? CospasXml.document(parsed, message.substring(Math.min(offset, parsed.start())))
                : CospasXml.document(parsed.movedBy(offset), message);
    }

    private static Descriptors configured() {
        String folder = System.getProperty(CONFIG_DIR, "");
        try {
            return folder.isBlank() ? Descriptors.builtIn() : Descriptors.load(Path.of(folder));
        } catch (IOException | DescriptorException e) {
            throw new IllegalStateException(
                    "The descriptors in " + folder + " (" + CONFIG_DIR + ") cannot be used:\n" + e.getMessage(), e);
        }
    }
}
