package org.openibrd.sit;

import java.io.IOException;
import java.io.Reader;
import java.util.Optional;

/**
 * Reads the messages of a stream one by one, as {@link SitParser#parseAll} would, in memory that does not grow with the
 * stream. Indexes count from the stream's start. Not safe to share between threads.
 */
public final class SitReader {
    /** Twice the longest message, so that each filling moves on by at least as much as it keeps. */
    private static final int WINDOW = 2 * SitParser.MAX_LENGTH;

    /** The parts of a saved e-mail can only be decoded together. */
    private static final int LONGEST_MAIL = 16 * SitParser.MAX_LENGTH;

    private final Reader source;
    private final Descriptors descriptors;
    private SitText window = new SitText("");
    private int before;
    private int from;
    private boolean drained;
    private boolean stopped;

    /** The caller closes the source. */
    public SitReader(Reader source, Descriptors descriptors) {
        this.source = source;
        this.descriptors = descriptors;
    }

    /** Returns the next message, or nothing at the end. One that is too long is the last, and holds only that error. */
    public Optional<SitMessage> next() throws IOException {
        if (stopped) {
            return Optional.empty();
        }
        if (!drained && window.length() - from <= SitParser.MAX_LENGTH) {
            fill();
        }
        Optional<Frame> frame = Frame.find(window, from);
        stopped = frame.isEmpty() || frame.get().kind() == Frame.Kind.TOO_LONG;
        frame.ifPresent(found -> from = found.end());
        return frame.map(found ->
                MessageReader.read(window, found, descriptors).message().movedBy(before));
    }

    private void fill() throws IOException {
        if (window.length() == 0) {
            StringBuilder text = read(new StringBuilder(), WINDOW);
            window = new SitText((MailText.isMail(text) ? read(text, LONGEST_MAIL) : text).toString());
            return;
        }
        if ((long) before + from + 2 * WINDOW > Integer.MAX_VALUE) {
            throw new IOException("Only the first 2 GB can be read. Split the file to read the rest.");
        }
        StringBuilder kept = new StringBuilder(window.original(new SitText.Span(from, window.length())));
        window = SitText.continued(read(kept, WINDOW).toString());
        before += from;
        from = 0;
    }

    private StringBuilder read(StringBuilder text, int length) throws IOException {
        char[] buffer = new char[8192];
        while (!drained && text.length() < length) {
            int count = source.read(buffer);
            drained = count < 0;
            text.append(buffer, 0, Math.max(count, 0));
        }
        return text;
    }
}
