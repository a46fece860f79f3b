package org.openibrd.sit;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.w3c.dom.Document;

/**
 * Reads Cospas-Sarsat SIT messages, as its {@link Descriptors} lay them out.
 *
 * <p>The message may lie anywhere in the text, as in an AFTN envelope or an e-mail, with any line ends and letter case.
 * No text makes the parser throw: it reports each error and carries on. Immutable, and safe to share between threads.
 */
public final class SitParser {
    /** The most characters that are read for one message, counting the text before it. */
    public static final int MAX_LENGTH = 1_000_000;

    private final String message;
    private final int offset;
    private final Descriptors descriptors;

    /** Makes a parser for the first message at or after {@code offset}, with the built-in descriptors. */
    public SitParser(String message, int offset) {
        this(message, offset, Descriptors.builtIn());
    }

    /** Throws {@link IndexOutOfBoundsException} for an offset outside the text. */
    public SitParser(String message, int offset, Descriptors descriptors) {
        Objects.checkFromToIndex(offset, message.length(), message.length());
        this.message = message;
        this.offset = offset;
        this.descriptors = descriptors;
    }

    /** Returns the fields, the errors and the original message as a W3C document. */
    public Document parseMessage() {
        return parse().document();
    }

    /** Returns the typed result. If there is no message, it holds only an error that says so. */
    public SitMessage parse() {
        SitText text = new SitText(message);
        return Frame.find(text, offset)
                .map(frame -> MessageReader.read(text, frame, descriptors))
                .orElseGet(() -> MessageReader.refusal(text, offset, SitError.Kind.NO_MESSAGE, descriptors))
                .message();
    }

    /** Reads every message in the text with the built-in descriptors. Empty if there is none. */
    public static List<SitMessage> parseAll(String text) {
        return parseAll(text, Descriptors.builtIn());
    }

    /** Reads every message in the text. One that is too long ends the list, holding only that error. */
    public static List<SitMessage> parseAll(String text, Descriptors descriptors) {
        return reportAll(text, descriptors).stream().map(MessageReport::message).toList();
    }

    /** As {@link #parseAll}, with each alert's probabilities, uncertainties, warnings and registry contact. */
    public static List<MessageReport> reportAll(String text, Descriptors descriptors) {
        SitText source = new SitText(text);
        List<MessageReport> messages = new ArrayList<>();
        Optional<Frame> next = Frame.find(source, 0);
        while (next.isPresent()) {
            Frame frame = next.get();
            messages.add(MessageReader.read(source, frame, descriptors));
            next = frame.kind() == Frame.Kind.TOO_LONG ? Optional.empty() : Frame.find(source, frame.end());
        }
        return List.copyOf(messages);
    }
}
