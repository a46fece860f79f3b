package org.openibrd.soap;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.util.Base64;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The element of Base64 that is nearly all of a message, decoded straight from the message's bytes. Passing it through
 * the XML parser and JAXB costs as much as storing the rows that it holds.
 *
 * @param rest the message, with that element empty
 */
@SuppressWarnings("ArrayRecordComponent")
record Base64Element(byte[] content, byte[] rest) {
    /** The element's tags are sought only this near to the ends of the message. */
    private static final int NEAR = 1_000;

    /** Empty if it is written in any but the plainest way, such as with line breaks. The parser must then read it all. */
    static Optional<Base64Element> cutFrom(byte[] message, String name) {
        Matcher opening = Pattern.compile("<(\\w+:)?" + name + ">").matcher(text(message, 0));
        if (!opening.find()) {
            return Optional.empty();
        }
        int start = opening.end();
        int tail = Math.max(start, message.length - NEAR);
        int end = tail + text(message, tail).indexOf("</");
        if (end < tail) {
            return Optional.empty();
        }
        try {
            ByteBuffer content = Base64.getDecoder().decode(ByteBuffer.wrap(message, start, end - start));
            ByteBuffer rest = ByteBuffer.allocate(start + message.length - end)
                    .put(message, 0, start)
                    .put(message, end, message.length - end);
            return Optional.of(new Base64Element(content.array(), rest.array()));
        } catch (IllegalArgumentException notOnlyBase64) {
            return Optional.empty();
        }
    }

    private static String text(byte[] message, int from) {
        return new String(message, from, Math.min(NEAR, message.length - from), ISO_8859_1);
    }
}
